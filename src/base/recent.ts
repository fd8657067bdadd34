/** What was made of the last few texts. A list, because a `Map` would hash a text of many megabytes. */
export class Recent<Value> {
  private readonly most: number;
  private entries: [text: string, value: Value][] = [];

  constructor(most: number) {
    this.most = most;
  }

  find(text: string): Value | undefined {
    return this.entries.find(([known]) => known === text)?.[1];
  }

  /** Makes this the newest, and returns the value. */
  keep(text: string, value: Value): Value {
    const others = this.entries.filter(([known]) => known !== text);
    this.entries = [[text, value], ...others.slice(0, this.most - 1)];
    return value;
  }
}
