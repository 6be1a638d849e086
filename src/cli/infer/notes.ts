/** What the user should know of a model. A topic is told once, by its first instance. */
export class Notes {
  readonly #byTopic = new Map<string, string>();

  has(topic: string): boolean {
    return this.#byTopic.has(topic);
  }

  add(text: string, topic = text): void {
    // A sample must not steer the terminal.
    if (!this.#byTopic.has(topic)) this.#byTopic.set(topic, text.replace(/\p{C}/gu, " "));
  }

  get all(): string[] {
    return [...this.#byTopic.values()];
  }
}
