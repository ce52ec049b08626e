import { Kind, type Tree } from './tree';

interface Block {
  kind: Kind;
  indent: number;
}

/** Builds maps and lists from the indentation of printed lines. It takes whatever comes, and has no syntax errors. */
export class Outline {
  private readonly blocks: Block[] = [];
  /** A key whose value has not come yet. */
  private open?: { key: string; indent: number; at: number };
  /** The last key that had its values on the lines below it, where more such lines may follow. */
  private heading?: string;

  constructor(private readonly tree: Tree) {}

  /** The next value goes under this key. */
  key(key: string, indent: number, at: number): void {
    const { open, blocks } = this;
    if (open && indent > open.indent) this.begin(Kind.Map, indent, at);
    else {
      this.dropOpenKey();
      this.closeWhile((block) => block.indent > indent || (block.kind === Kind.List && block.indent === indent));
      if (blocks.at(-1)?.kind !== Kind.Map) this.begin(Kind.Map, indent, at);
    }
    this.open = { key, indent, at };
    this.heading = undefined;
  }

  /** The next value or key starts an item of a list. */
  item(indent: number, at: number): void {
    if (this.open && indent >= this.open.indent) return this.begin(Kind.List, indent, at);
    this.dropOpenKey();
    this.closeWhile((block) => block.indent > indent);
    const top = this.blocks.at(-1);
    if (top?.kind !== Kind.List || top.indent !== indent) this.begin(Kind.List, indent, at);
  }

  /** Makes the place for a value that is added next. One that has no key of its own goes under the heading above. */
  value(indent: number, at: number, startsLine: boolean): void {
    const { heading } = this;
    if (!this.open && (startsLine || this.blocks.at(-1)?.kind !== Kind.List)) {
      this.key(heading ?? '', heading === undefined ? indent : (this.blocks.at(-1)?.indent ?? indent), at);
    }
    if (startsLine) this.heading = this.open?.key;
    this.tree.setKey(this.open?.key ?? '');
    this.open = undefined;
  }

  /** A line of prose ends the values under a heading. */
  endHeading(): void {
    this.heading = undefined;
  }

  endDocument(): void {
    this.dropOpenKey();
    this.heading = undefined;
    this.closeWhile(() => true);
  }

  private begin(kind: Kind, indent: number, at: number): void {
    this.tree.setKey(this.open?.key ?? '');
    this.tree.begin(kind, at);
    this.blocks.push({ kind, indent });
    this.open = undefined;
  }

  private dropOpenKey(): void {
    if (!this.open) return;
    this.tree.setKey(this.open.key);
    this.tree.addScalar('', this.open.at, this.open.at);
    this.open = undefined;
  }

  private closeWhile(isOver: (block: Block) => boolean): void {
    while (this.blocks.length > 0 && isOver(this.blocks[this.blocks.length - 1])) {
      this.blocks.pop();
      this.tree.end();
    }
  }
}
