// Checks what gofmt aligns. A line has a cell for each text that padding follows, and the n-th cells of consecutive
// lines make a column, which is as wide as its widest cell and one blank:
//
//     a:    1,   // one        two cells: `a:` and `1,`
//     long: 200, // two
//     b:    3,                 one cell, so the second column has ended

interface Column {
  /** Where in the line the padding ends. */
  readonly end: number;
  leastPadding: number;
}

export class Columns {
  /** Whether gofmt may have ended the columns above this line, for a reason that we do not follow. */
  mayHaveEnded = false;
  private readonly open: Column[] = [];
  private cellsInLine = 0;

  get areOpen(): boolean {
    return this.open.length > 0;
  }

  /** Each method returns false unless the columns are as gofmt has them, for certain. */
  addCell(end: number, padding: number): boolean {
    const column = this.open[this.cellsInLine++];
    if (!column) {
      this.open.push({ end, leastPadding: padding });
      return padding > 0;
    }
    column.leastPadding = Math.min(column.leastPadding, padding);
    return column.end === end && !this.mayHaveEnded;
  }

  clear(): void {
    this.open.length = 0;
    this.cellsInLine = 0;
  }

  endLine(): boolean {
    const kept = this.cellsInLine;
    this.cellsInLine = 0;
    this.mayHaveEnded = false;
    while (this.open.length > kept) {
      if (this.open.pop()?.leastPadding !== 1) return false;
    }
    return true;
  }
}
