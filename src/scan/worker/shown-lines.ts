// Makes a line of a block fit to be shown.
import { compactOf } from '../../logs/compact';
import type { Reading } from '../../logs/reading';
import type { ReadStyle, ShownLine } from '../jobs';
import type { Highlighter } from './highlighter';

/** How far into a preview its match may lie, and still be seen in a narrow view. */
const PREVIEW_LEAD = 16;

export interface Showing {
  readonly width: number;
  readonly style?: ReadStyle;
  readonly highlighter: () => Highlighter;
}

export function shownLine(line: number, whole: string, reading: Reading | undefined, showing: Showing): ShownLine {
  const { width, style, highlighter } = showing;
  if (width === 0) return { line, text: '' };
  if (reading && style === 'preview') return { line, text: previewOf(whole, reading, showing) };
  const compact = reading && style === 'compact' ? compactOf(whole, reading) : undefined;
  const text = compact ?? whole;
  const messageAt = reading && style === 'message' ? Math.min(reading.messageAt, text.length) : undefined;
  if (text.length <= width) return messageAt === undefined ? { line, text } : { line, text, messageAt };

  // Without a match, what follows a run of NULs is of more use than the run.
  const wanted = messageAt ?? highlighter().spans(text, 1).at(0)?.[0] ?? Math.max(0, text.search(/[^\0]/));
  const start = wanted < width * 0.75 ? 0 : wanted - (messageAt === undefined ? Math.min(40, width >> 4) : width >> 1);
  const cut = { line, text: cutFrom(text, start, width), fullLength: text.length };
  return messageAt === undefined ? cut : { ...cut, messageAt: messageAt - start + (start > 0 ? 1 : 0) };
}

/** From the message on, or from shortly before a match that lies further in. */
function previewOf(line: string, { message, messageAt }: Reading, { width, highlighter }: Showing): string {
  const match =
    highlighter()
      .spans(line)
      .find(([, end]) => end > messageAt)?.[0] ?? 0;
  if (match <= messageAt + PREVIEW_LEAD) return cutFrom(message.replace(/^[\0\s]+/, '') || line, 0, width);
  const space = line.indexOf(' ', match - PREVIEW_LEAD);
  return cutFrom(line, space >= 0 && space < match ? space + 1 : match - PREVIEW_LEAD / 2, width);
}

/** An ellipsis marks each end that was cut. */
function cutFrom(text: string, start: number, width: number): string {
  const part = text.slice(start, start + width).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${start > 0 ? '…' : ''}${part}${start + width < text.length ? '…' : ''}`;
}
