import { isOperatorLetter, type Names, splitByShape } from './glue.ts';
import { normalizeLineEnds, Scanner } from './scanner.ts';
import { Token } from './tokens.ts';

/**
 * The names in all the texts of one problem, which decide whether `Freq` is `F req`. The texts are read only when
 * such a word turns up.
 */
export class Vocabulary implements Names {
  private readonly standing = new Set<string>();
  private readonly remaining = new Set<string>();

  constructor(private unread: readonly string[]) {}

  stands(name: string): boolean {
    this.read();
    return this.standing.has(name);
  }

  remains(name: string): boolean {
    this.read();
    return this.remaining.has(name);
  }

  private read(): void {
    for (const text of this.unread) {
      const scanner = new Scanner(normalizeLineEnds(text));
      let atStart = true;
      while (scanner.advance() !== Token.End) {
        if (atStart || scanner.afterBreak) scanner.takeId();
        const { token, name } = scanner;
        atStart = token === Token.Semicolon;
        if (token === Token.Name || token === Token.Quoted) this.standing.add(name);
        const count = token === Token.Name && isOperatorLetter(name.charCodeAt(0)) ? splitByShape(name) : 0;
        if (count > 0) this.remaining.add(name.slice(count));
      }
    }
    this.unread = [];
  }
}
