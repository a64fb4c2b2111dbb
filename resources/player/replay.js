const FORE = 0;
const AFT = 1;
const BOTH = 2;

/** Where every box is after the first `position` moves. It only applies and takes back the moves it is given. */
class Replay {
  constructor(plan) {
    this.moves = plan.moves;
    this.position = 0;
    /** For each stack, its boxes, each with its tier and end. */
    this.stacks = plan.stacks.map(() => new Map());
    for (const place of plan.arrival) this.stacks[place.stack].set(place.box, place);
    /** For each bay, a count that rises whenever the bay changes. */
    this.changes = plan.bays.map(() => 0);
    this.openCovers = new Set();
    /** Restowed boxes on the quay. */
    this.waiting = new Set();
    this.restowed = plan.calls.map(() => new Set());
    for (const move of this.moves) if (move.restow) this.restowed[move.call].add(move.box);
  }

  seek(position) {
    while (this.position < position) this.carry(this.moves[this.position++], true);
    while (this.position > position) this.carry(this.moves[--this.position], false);
  }

  carry(move, forwards) {
    const ashore = move.off === forwards;
    this.changes[move.bay]++;
    if (move.cover !== undefined) {
      this.openCovers[ashore ? "add" : "delete"](move.cover);
    } else if (ashore) {
      this.stacks[move.stack].delete(move.box);
      if (move.restow) this.waiting.add(move.box);
    } else {
      this.stacks[move.stack].set(move.box, move);
      this.waiting.delete(move.box);
    }
  }
}
