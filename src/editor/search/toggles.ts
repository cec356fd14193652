import { env, type QuickInputButton, type Uri } from 'vscode';
import type { Criterion, Mode, Switch } from '../../criteria/criterion';
import { svgIcon } from '../svg';

export type Toggle = Exclude<Mode, 'text'> | Switch;

/** The keys are bound in package.json. */
export const TOGGLES: Record<Toggle, { title: string; key: string; glyph: string }> = {
  caseSensitive: { title: 'Match Case', key: 'C', glyph: 'Aa' },
  wholeWord: { title: 'Match Whole Word', key: 'W', glyph: '<tspan text-decoration="underline">ab</tspan>' },
  regex: { title: 'Regular Expression', key: 'R', glyph: '.*' },
  query: { title: 'Query: AND, OR, NOT, levels, times and fields', key: 'Q', glyph: 'Q' },
  invert: { title: 'Invert: the lines that do not match', key: 'I', glyph: '≠' },
  records: { title: 'Whole Records, with their stack traces', key: 'O', glyph: '¶' },
};

const isMode = (toggle: Toggle): toggle is Exclude<Mode, 'text'> => toggle === 'regex' || toggle === 'query';
const isOn = (criterion: Criterion, toggle: Toggle): boolean =>
  isMode(toggle) ? criterion.mode === toggle : criterion[toggle] === true;

export function toggled(criterion: Criterion, toggle: Toggle): Criterion {
  const on = !isOn(criterion, toggle);
  return isMode(toggle) ? { ...criterion, mode: on ? toggle : 'text' } : { ...criterion, [toggle]: on };
}

export interface ToggleButton extends QuickInputButton {
  readonly toggle: Toggle;
}

export function buttonsFor(criterion: Criterion): ToggleButton[] {
  return (Object.keys(TOGGLES) as Toggle[]).map((toggle) => {
    const { title, key, glyph } = TOGGLES[toggle];
    const on = isOn(criterion, toggle);
    const iconPath = on ? icon(glyph, '#fff', '#0067c0') : { light: icon(glyph, '#3b3b3b'), dark: icon(glyph, '#ccc') };
    return {
      toggle,
      iconPath,
      tooltip: `${title} (${keysFor(key)}): ${on ? 'on' : 'off'}`,
    };
  });
}

/** A remote host is not told which system the keyboard belongs to. */
function keysFor(key: string): string {
  if (env.remoteName !== undefined) return `Alt+${key}, or ⌃⌥${key} on a Mac`;
  return process.platform === 'darwin' ? `⌃⌥${key}` : `Alt+${key}`;
}

/** In VS Code 1.100 a button cannot be shown as pressed, so its picture has to do that. */
function icon(glyph: string, ink: string, background = 'none'): Uri {
  const text = `<text x="8" y="12" text-anchor="middle" font-family="sans-serif" font-size="11.5" fill="${ink}">${glyph}</text>`;
  return svgIcon(`<rect width="16" height="16" rx="3" fill="${background}"/>${text}`);
}
