/** Where every box is after the first `position` moves. It only applies and takes back the moves it is given. */
class Replay {
  constructor(plan) {
    this.moves = plan.moves;
    this.position = 0;
    this.stacks = plan.arrival.map((boxes) => [...boxes]);
    /** Restowed boxes on the quay, each with its place there. */
    this.waiting = new Map();
    this.quayPlaces = new Map();
    let next = 0;
    this.moves.forEach((move, index) => {
      if (index && move.call !== this.moves[index - 1].call) next = 0;
      if (move.restow && move.off) this.quayPlaces.set(`${move.call} ${move.box}`, next++);
    });
  }

  /** The place on the quay where the box of a restow waits; undefined if the call does not restow that box. */
  quayPlace({ call, box }) {
    return this.quayPlaces.get(`${call} ${box}`);
  }

  seek(position) {
    while (this.position < position) this.carry(this.moves[this.position++], true);
    while (this.position > position) this.carry(this.moves[--this.position], false);
  }

  carry(move, forwards) {
    if (move.off === forwards) {
      this.stacks[move.stack].pop();
      if (move.restow) this.waiting.set(move.box, this.quayPlace(move));
    } else {
      this.stacks[move.stack].push(move.box);
      this.waiting.delete(move.box);
    }
  }
}
