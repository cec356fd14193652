/** Lets a few tasks run at once, and has the rest wait in order. */
export class Turns {
  private readonly waiting: (() => void)[] = [];
  private taken = 0;

  constructor(private readonly most: number) {}

  async take<T>(task: () => Promise<T>): Promise<T> {
    if (++this.taken > this.most) await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await task();
    } finally {
      this.taken--;
      this.waiting.shift()?.();
    }
  }
}
