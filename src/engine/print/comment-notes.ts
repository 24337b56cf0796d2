// What the printer notes about comments while it writes code. They are settled once all lines are known.
import { type Node, separatorOf } from "../../go/tree.js";
import { contains, type Span } from "../../text/span.js";
import type { ListSlice } from "../bindings.js";
import type { AddedComment } from "../compile/model.js";
import type { Overlay } from "../rewrite/overlay.js";
import { spanWithComments } from "./kept-comments.js";
import type { AnchorItem } from "./layout.js";
import { type CommentAnchor, type Printed, rescueComments } from "./rescue-comments.js";
import { type CommentMove, movesInChains, movesOutOfSpreadLists, type SpreadList } from "./side-comments.js";
import type { Writer } from "./writer.js";

export class CommentNotes {
  /** For each list that was printed, the elements that were deleted from it. */
  readonly deleted: (readonly ListSlice[])[] = [];
  private readonly anchors: CommentAnchor[] = [];
  private readonly moves: CommentMove[] = [];
  private readonly spreadLists: SpreadList[] = [];
  private readonly links = new Map<Node, Span>();

  constructor(
    private readonly overlay: Overlay,
    private readonly writer: Writer,
  ) {}

  /** From here on, new text stands for `span`, and comments in it that are not copied go to the current line. */
  anchor(span: Span, addedComments: readonly AddedComment[] = []): void {
    this.anchors.push({ span, outputOffset: this.writer.length, addedComments });
    this.writer.standsFor = span;
  }

  /** An anchor that also brings the comments which the patch adds to the node. */
  anchorNode(node: Node): void {
    this.anchor(node, this.overlay.addedComments.get(node));
  }

  anchorItem({ span, isBeside }: AnchorItem): void {
    if (isBeside) this.moves.push({ comment: span, outputOffset: this.writer.length, to: "beside" });
    else this.anchor(span);
  }

  /** Call it before a list that makes several lines of one, and what it returns after that list. */
  startSpreadList(list: Node): () => void {
    const { length: start, standsFor: rewritten } = this.writer;
    const hasCommas = separatorOf(list.kind) === ",";
    return () => this.spreadLists.push({ rewritten, output: { start, end: this.writer.length }, hasCommas });
  }

  /** Call it before a link of a chain, and what it returns after that link. */
  startLink(link: Node): () => void {
    const start = this.writer.length;
    return () => {
      if (!this.links.has(link)) this.links.set(link, { start, end: this.writer.length });
    };
  }

  /** Whether a comment that follows the printed code may have to move into it. */
  get mayMoveLastComment(): boolean {
    return this.spreadLists.length > 0 || this.links.size > 0;
  }

  /** The text with all its comments. It stands for the span `printed`, and no comment outside that is touched. */
  settle(printed: Span): Printed {
    const { overlay, writer } = this;
    const text = writer.toString();
    const moves = [
      ...this.moves,
      ...movesOutOfSpreadLists(writer, text, this.spreadLists),
      ...movesInChains(writer, text, this.links),
    ];
    return rescueComments(writer, text, {
      anchors: this.anchors,
      moves: moves.filter(({ comment }) => contains(printed, comment)),
      removed: [...overlay.removedComments.values()],
      unwanted: () => [
        { start: 0, end: printed.start },
        { start: printed.end, end: writer.source.length },
        ...[...this.deleted.flat(), ...overlay.dropped].map(spanWithComments),
      ],
    });
  }
}
