/** Tells a scroll bar that is being dragged far from a single jump. */
export class Flight {
  private offset = 0;
  private jumps = 0;

  /** True from the second look in a row at which the view has moved by more than two screens. */
  look(offset: number, screen: number): boolean {
    this.jumps = Math.abs(offset - this.offset) > 2 * screen ? this.jumps + 1 : 0;
    this.offset = offset;
    return this.jumps > 1;
  }
}
