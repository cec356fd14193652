// Values that have an order of their own: durations, sizes and IP addresses.
import { isIPv4, isIPv6 } from 'node:net';

export interface Quantity {
  readonly of: 'time' | 'size';
  /** Nanoseconds, or bytes. */
  readonly amount: number;
}

const units = (table: Record<string, number>): Map<string, number> =>
  new Map(Object.entries(table).flatMap(([names, worth]) => names.split(' ').map((name) => [name, worth] as const)));

const TIME = units({
  ...{ ns: 1, 'us µs μs': 1e3, 'ms msec millis': 1e6, 's sec secs second seconds': 1e9 },
  ...{ 'm min mins minute minutes': 60e9, 'h hr hour hours': 3600e9, 'd day days': 86_400e9 },
});
const SIZE = units({
  ...{ 'b byte bytes': 1, 'k kb': 1e3, mb: 1e6, 'g gb': 1e9, 't tb': 1e12 },
  ...{ 'ki kib': 2 ** 10, 'mi mib': 2 ** 20, 'gi gib': 2 ** 30, 'ti tib': 2 ** 40 },
});
const PART = /(\d+(?:\.\d+)?|\.\d+) ?([a-zµμ]+) ?/giy;

/** `1.5s`, `1h30m`, `PT2M`, `80 ms`, `3 MiB`. A capital `M` alone is a million bytes. */
export function quantityOf(value: string): Quantity | undefined {
  if (value.length > 60) return undefined;
  const text = /^PT/.test(value) ? value.slice(2).toLowerCase() : value;
  const parts = [...text.matchAll(PART)];
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== text) return undefined;
  const sum = (table: Map<string, number>): number =>
    Math.round(
      parts.reduce(
        (all, [, number, unit]) => all + Number(number) * (table.get(unit === 'M' ? 'mb' : unit.toLowerCase()) ?? NaN),
        0,
      ),
    );
  const [time, size] = [sum(TIME), parts.length === 1 ? sum(SIZE) : NaN];
  return time >= 0 ? { of: 'time', amount: time } : size >= 0 ? { of: 'size', amount: size } : undefined;
}

const UNIT_IN_NAME =
  /(?:^|[._-]|(?<=[a-z])(?=[A-Z]))(?:([Bb]ytes)(?:[_-]?[Ss]ent)?|([Mm]s|[Mm]illis|[Ss]ecs?|[Ss]econds|[UuNn]s))$/;

/** The bare numbers of a field such as `bytes` or `took_ms` have the unit that it names, if `wanted` has one too. */
export function withUnitOfName(path: string, wanted: string): ((value: string) => string) | undefined {
  const unit = UNIT_IN_NAME.exec(path)?.slice(1).find(Boolean);
  if (unit === undefined || quantityOf(`1${unit}`)?.of !== quantityOf(wanted)?.of) return undefined;
  return (value) => (/^\d+(?:\.\d+)?$/.test(value) ? value + unit : value);
}

const IN_IPV6 = 0xffffn << 32n;

/** As a number of 128 bits. A port, brackets and a zone are left out. */
export function addressOf(value: string): bigint | undefined {
  const text = /^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/.exec(value)?.slice(1).join('') ?? value;
  if (isIPv4(text)) return IN_IPV6 | BigInt(text.split('.').reduce((sum, part) => sum * 256 + Number(part), 0));
  if (!isIPv6(text)) return undefined;
  const groups = (part: string): bigint[] =>
    part
      .split(':')
      .filter(Boolean)
      .flatMap((group) => {
        const four = isIPv4(group) ? addressOf(group) : undefined;
        return four === undefined ? BigInt(`0x${group}`) : [(four >> 16n) & 0xffffn, four & 0xffffn];
      });
  const [head, tail = []] = text.split('%')[0].split('::').map(groups);
  const zeros = new Array<bigint>(8 - head.length - tail.length).fill(0n);
  return [...head, ...zeros, ...tail].reduce((sum, group) => (sum << 16n) | group, 0n);
}

/** The first and the last address of a subnet, or one address twice. */
export function subnetOf(text: string): readonly [bigint, bigint] | undefined {
  const [, host = '', bits] = (/^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? []) as (string | undefined)[];
  const width = isIPv4(host) ? 32 : isIPv6(host) ? 128 : -1;
  const [address, free] = [addressOf(host), width - Number(bits ?? width)];
  if (address === undefined || width < 0 || free < 0) return undefined;
  const rest = (1n << BigInt(free)) - 1n;
  return [address & ~rest, address | rest];
}
