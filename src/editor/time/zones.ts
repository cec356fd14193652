// The zones that the user has given to logs whose times tell none.
import { EventEmitter, window, type Memento, type Uri } from 'vscode';
import { NO_ZONE } from '../../criteria/needs';
import { fieldsOf, required } from '../../criteria/read-criterion';
import { checkZone } from '../../logs/time/zones';
import { plain, showWarning, troubleWith } from '../messages';
import { keyOf, nameOf } from '../sources/uris';
import { Slot } from '../storage/slot';

const MOST_KEPT = 500;

interface Given {
  readonly log: string;
  readonly zone: string;
}

let slot: Slot<Given> | undefined;
const changed = new EventEmitter<Uri>();

export const onDidChangeZone = changed.event;

export function keepZones(memento: Memento): Slot<Given> {
  slot = new Slot(memento, 'zones', (json) => {
    const fields = fieldsOf(json, 'A zone');
    return { log: required(fields, 'log', 'string'), zone: required(fields, 'zone', 'string') };
  });
  slot.read();
  return slot;
}

export const zoneOf = (uri: Uri): string | undefined => slot?.read().find(({ log }) => log === keyOf(uri))?.zone;

/** Returns whether one was given. */
export async function askForZone(uri: Uri): Promise<boolean> {
  const typed = await window.showInputBox({
    title: plain(`Zone of ${nameOf(uri)}`),
    prompt: 'An offset such as +02:00, or a name such as Europe/Berlin. It is remembered for this log.',
    value: zoneOf(uri),
    validateInput: (text) => (text.trim() === '' ? undefined : troubleWith(() => checkZone(text.trim()))),
  });
  if (typed === undefined || !slot) return false;
  const others = slot.read().filter(({ log }) => log !== keyOf(uri));
  slot.write([...others, ...(typed.trim() === '' ? [] : [{ log: keyOf(uri), zone: typed.trim() }])].slice(-MOST_KEPT));
  changed.fire(uri);
  return true;
}

/** `again` does anew what the zone was needed for. */
export function sayZoneIsAssumed(uri: Uri, again?: () => unknown): void {
  showWarning(`${nameOf(uri)}: ${NO_ZONE}`, {
    title: 'Set Zone…',
    run: async () => (await askForZone(uri)) && again?.(),
  });
}
