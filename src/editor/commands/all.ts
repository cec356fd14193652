import { byHandCommands } from './by-hand';
import type { Command } from './context';
import { copyCommands } from './copy';
import { findCommands } from './find';
import { goToLines } from './go-to-lines';
import { manageCommands } from './manage';
import { moveCommands } from './move';
import { saveCommands } from './save';

/** By their ids after `lineRanges.`. Those that start with `_` are for our own rows and keys. */
export const ALL_COMMANDS: Record<string, Command> = {
  ...findCommands,
  ...moveCommands,
  ...copyCommands,
  ...saveCommands,
  ...manageCommands,
  ...byHandCommands,
  goToLines,
  _toggle: ({ box }, name) => box.toggle(name),
};
