/** Starts up to `ahead` tasks before their turn, and yields their answers in order. When it ends, none is running. */
export async function* inParallel<T, Answer>(
  items: Iterable<T>,
  ahead: number,
  task: (item: T) => Promise<Answer>,
): AsyncGenerator<[T, Answer]> {
  const started: Promise<[T, Answer]>[] = [];
  try {
    for (const item of items) {
      const answer = task(item).then((each): [T, Answer] => [item, each]);
      answer.catch(() => undefined);
      if (started.push(answer) > ahead) yield await (started.shift() as typeof answer);
    }
    for (let next; (next = started.shift());) yield await next;
  } finally {
    await Promise.allSettled(started);
  }
}
