import { Fault } from '../fault';
import { type Criterion, MODES, normalized, SWITCHES } from './criterion';

export type Fields = Readonly<Record<string, unknown>>;

export function fieldsOf(value: unknown, what: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Fault(`${what} must be an object.`);
  }
  return value as Fields;
}

interface Types {
  string: string;
  boolean: boolean;
  number: number;
}

export function optional<T extends keyof Types>(fields: Fields, name: string, type: T): Types[T] | undefined {
  return fields[name] === undefined ? undefined : required(fields, name, type);
}

export function required<T extends keyof Types>(fields: Fields, name: string, type: T): Types[T] {
  if (typeof fields[name] !== type) throw new Fault(`"${name}" must be a ${type}.`);
  return fields[name] as Types[T];
}

export function oneOf<T extends string>(fields: Fields, name: string, choices: readonly T[], otherwise?: T): T {
  const choice = choices.find((each) => each === (fields[name] ?? otherwise));
  if (choice === undefined) throw new Fault(`"${name}" must be one of: ${choices.join(', ')}.`);
  return choice;
}

/** A criterion from outside: the arguments of a command, a setting, or stored data. */
export function readCriterion(fields: Fields): Criterion {
  const switches = SWITCHES.map((name) => [name, optional(fields, name, 'boolean')] as const);
  return normalized({
    pattern: required(fields, 'pattern', 'string'),
    mode: oneOf(fields, 'mode', MODES, 'text'),
    ...Object.fromEntries(switches),
  });
}
