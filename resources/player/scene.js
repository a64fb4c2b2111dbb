const BOX_HEIGHT = 48;
const MARGIN = 64;
const BOOM_Y = 62;
const COVER_GAP = 22;
const FAR = 100000;

function shape(parent, tag, attributes, text) {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}

const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** One end of one bay, with the quay and the crane. A box's point is the middle of its top edge. */
class Scene {
  constructor(svg, plan, bay, end, aspect) {
    Object.assign(this, { svg, plan, end, bayIndex: bay, bay: plan.bays[bay] });
    this.assignQuayPlaces();
    this.measure(aspect);
    svg.replaceChildren(svg.querySelector("pattern"));
    svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    shape(svg, "rect", { class: "sea", x: -FAR, y: this.quayY + 26, width: 2 * FAR, height: FAR });
    this.drawHull();
    this.weights = new Map(this.bay.stacks.map((index) => [index, this.drawStack(index)]));
    this.drawQuay();
    this.cargo = shape(svg, "g", { id: "cargo" });
    this.covers = new Map(this.bay.covers.map((index) => [index, this.drawCover(index)]));
    this.drawCrane();
    this.shown = new Map();
  }

  /** For each call, where on the quay each box waits that is restowed from this bay or into it. */
  assignQuayPlaces() {
    this.quayPlaces = this.plan.calls.map(() => new Map());
    for (const move of this.plan.moves) {
      const places = this.quayPlaces[move.call];
      if (move.restow && move.bay === this.bayIndex && !places.has(move.box)) places.set(move.box, places.size);
    }
  }

  measure(aspect) {
    const { width: columns, tiers, holdTiers } = this.bay;
    const twoDecks = holdTiers > 0 && holdTiers < tiers.length;
    this.coverGap = twoDecks ? COVER_GAP : 0;
    this.carryY = BOOM_Y + 30;
    this.topY = this.carryY + BOX_HEIGHT + (twoDecks ? 70 : 34);
    this.floorY = this.topY + tiers.length * BOX_HEIGHT + this.coverGap;
    this.deckY = this.floorY - holdTiers * BOX_HEIGHT;
    this.height = this.floorY + 72;
    this.quayY = this.floorY - Math.floor(holdTiers / (twoDecks ? 2 : 4)) * BOX_HEIGHT;
    const pileHeight = Math.floor((this.quayY - this.topY) / BOX_HEIGHT);
    const mostWaiting = Math.max(...this.quayPlaces.map((places) => places.size));
    this.piles = clamp(Math.ceil(mostWaiting / pileHeight), 1, 4);
    this.quayRoom = this.piles * pileHeight;
    this.boxWidth = clamp((this.height * aspect - 4 * MARGIN) / (columns + this.piles + 1), 52, 96);
    this.shipRight = MARGIN + columns * this.boxWidth;
    this.quayX = this.shipRight + 44;
    this.lane = { x: this.quayX + 34 + this.boxWidth / 2, y: this.quayY - BOX_HEIGHT };
    this.width = this.lane.x + (this.piles + 0.5) * this.boxWidth + 60;
  }

  levelY(level) {
    return this.floorY - (level + 1) * BOX_HEIGHT - (level >= this.bay.holdTiers ? this.coverGap : 0);
  }

  slotPoint(index, tier) {
    const { column, base } = this.plan.stacks[index];
    return { x: MARGIN + (column + 0.5) * this.boxWidth, y: this.levelY(base + tier) };
  }

  coverPoint(index) {
    const { first, last } = this.plan.covers[index];
    return { x: MARGIN + ((first + last + 1) / 2) * this.boxWidth, y: this.deckY - COVER_GAP + 4 };
  }

  /** Covers are laid down behind the crane, out of the picture. */
  coverRest(index) {
    const { first, last } = this.plan.covers[index];
    return { x: this.width + ((last - first + 1) / 2) * this.boxWidth, y: this.carryY };
  }

  /** Boxes beyond the quay's room share its last place; the note under them gives the true count. */
  quayPoint(place) {
    if (place === undefined) return this.lane;
    const index = Math.min(place, this.quayRoom - 1);
    return {
      x: this.lane.x + 16 + (1 + (index % this.piles)) * this.boxWidth,
      y: this.lane.y - Math.floor(index / this.piles) * BOX_HEIGHT,
    };
  }

  outline(x, y) {
    return { x: x - this.boxWidth / 2 + 1.5, y: y + 1.5, width: this.boxWidth - 3, height: BOX_HEIGHT - 3, rx: 4 };
  }

  drawHull() {
    const { rows, tiers, holdTiers } = this.bay;
    const holdOnly = holdTiers === tiers.length;
    const [left, right, keel] = [MARGIN - 42, this.shipRight + 22, this.floorY + 50];
    const top = this.deckY - (holdOnly ? 26 : 0);
    shape(this.svg, "path", { class: "hull", d: `M${left} ${top}V${keel - 30}q0 30 30 30H${right - 30}q30 0 30-30V${top}` });
    tiers.forEach((name, level) => {
      const y = this.levelY(level) + BOX_HEIGHT / 2;
      shape(this.svg, "text", { class: level < holdTiers ? "axis" : "axis aloft", x: MARGIN - 19, y }, name);
    });
    rows.forEach(([column, name]) => {
      const x = MARGIN + (column + 0.5) * this.boxWidth;
      shape(this.svg, "text", { class: holdOnly ? "axis" : "axis aloft", x, y: this.topY - 12, "font-weight": 650 }, name);
    });
  }

  /** Draws the empty slots, and returns the text that will show the stack's weight. */
  drawStack(index) {
    const stack = this.plan.stacks[index];
    const aloft = stack.base >= this.bay.holdTiers;
    for (let tier = stack.steps[this.end]; tier < stack.tiers; tier++) {
      const { x, y } = this.slotPoint(index, tier);
      shape(this.svg, "rect", { class: aloft ? "slot aloft" : "slot", ...this.outline(x, y) });
      if (stack.plugs.includes(tier)) shape(this.svg, "path", { class: "plug", d: `M${x + 3} ${y + 14}l-9 12h5l-2 9 9-12h-5z` });
    }
    const { x } = this.slotPoint(index, 0);
    const [look, y] = aloft && this.coverGap ? ["axis aloft", this.topY - 48] : ["axis", this.floorY + 16];
    if (stack.limitKg !== null) shape(this.svg, "text", { class: look, x, y: y + 17 }, `of ${Math.round(stack.limitKg / 100) / 10}`);
    return shape(this.svg, "text", { class: look, x, y, "font-weight": 650 });
  }

  drawCover(index) {
    const { first, last, name } = this.plan.covers[index];
    const width = (last - first + 1) * this.boxWidth - 6;
    const cover = shape(this.cargo, "rect", { class: "cover", x: -width / 2, width, height: COVER_GAP - 8, rx: 3 });
    shape(cover, "title", {}, name);
    return cover;
  }

  drawQuay() {
    shape(this.svg, "rect", { class: "quay", x: this.quayX, y: this.quayY, width: FAR, height: FAR });
    const x = (this.quayX + this.width) / 2;
    this.quayName = shape(this.svg, "text", { class: "quay-name", x, y: this.quayY + 24 });
    this.quayNote = shape(this.svg, "text", { class: "quay-note", x, y: this.quayY + 48 });
  }

  drawCrane() {
    const [near, far, foot] = [this.quayX + 14, this.width - 24, this.quayY - 2];
    const stays = `M${MARGIN + (near - MARGIN) / 3} ${BOOM_Y}L${near} 16L${far} ${BOOM_Y}`;
    shape(this.svg, "path", { class: "steel thin", d: stays });
    shape(this.svg, "path", { class: "steel", d: `M${MARGIN} ${BOOM_Y}H${far}V${foot}M${near} 16V${foot}` });
    this.svg.appendChild(this.cargo);
    this.cable = shape(this.svg, "path", { class: "cable" });
    this.trolley = shape(this.svg, "rect", { class: "trolley", y: BOOM_Y - 8, width: 40, height: 16, rx: 4 });
    this.spreader = shape(this.svg, "rect", { class: "spreader", width: this.boxWidth - 8, height: 6, rx: 2 });
  }

  drawBox(index) {
    const box = this.plan.boxes[index];
    const pod = this.plan.calls[box.pod];
    const group = shape(this.cargo, "g", { class: "box", fill: pod.ink, "data-id": box.id });
    shape(group, "title", {}, `${box.id}\n${box.details}\n${box.trip}`);
    shape(group, "rect", { ...this.outline(0, 0), class: "shell", fill: pod.fill });
    const lines = [pod.code, box.id, box.label];
    lines.forEach((line, row) => {
      const size = clamp((this.boxWidth - 12) / (line.length * (row ? 0.64 : 0.76)), 6, row ? 11 : 14);
      const room = Math.floor((this.boxWidth - 6) / (size * 0.6));
      const text = line.length > room ? `…${line.slice(1 - room)}` : line;
      shape(group, "text", { class: row ? "" : "pod", y: 12.5 + 12.5 * row, "font-size": size }, text);
    });
    shape(group, "rect", { ...this.outline(0, 0), class: "tape", y: BOX_HEIGHT - 9.5, height: 8, rx: 0 });
    return { group, point: {} };
  }

  /** The point at `share` of the way from one point, up over the cargo, and down to another. */
  along(from, to, share) {
    const [up, across, down] = [from.y - this.carryY, Math.abs(to.x - from.x), to.y - this.carryY];
    const gone = share * share * (3 - 2 * share) * (up + across + down);
    if (gone <= up) return { x: from.x, y: from.y - gone };
    if (gone <= up + across) return { x: from.x + Math.sign(to.x - from.x) * (gone - up), y: this.carryY };
    return { x: to.x, y: this.carryY + gone - up - across };
  }

  /** Where a move takes its box or cover from, and where to. */
  ends(move) {
    const ends =
      move.cover === undefined
        ? [this.slotPoint(move.stack, move.tier), this.quayPoint(this.quayPlaces[move.call].get(move.box))]
        : [this.coverPoint(move.cover), this.coverRest(move.cover)];
    return move.off ? ends : ends.reverse();
  }

  restingPoints(replay, call) {
    const points = new Map();
    for (const stack of this.bay.stacks) {
      for (const [box, { tier, end }] of replay.stacks[stack]) {
        if (end === this.end || end === BOTH) points.set(box, this.slotPoint(stack, tier));
      }
    }
    for (const [box, place] of this.quayPlaces[call]) if (replay.waiting.has(box)) points.set(box, this.quayPoint(place));
    return points;
  }

  /** Shows the bay at `call`, with `share` of the next move done: first the hook fetches its load, then carries it. */
  show(replay, call, share) {
    const FETCH = 0.35;
    const points = this.restingPoints(replay, call);
    const covers = new Map(this.bay.covers.map((index) => [index, !replay.openCovers.has(index) && this.coverPoint(index)]));
    const { start, end } = this.plan.calls[call];
    const last = replay.moves.slice(start, replay.position).findLast((move) => move.bay === this.bayIndex);
    const next = replay.moves[replay.position];
    const [working, moving] = [last && replay.position < end, share > 0 && next.bay === this.bayIndex];
    let hook = working && last.box !== undefined ? this.ends(last)[1] : { x: this.lane.x, y: this.carryY };
    if (moving) {
      const [from, to] = this.ends(next);
      const carrying = share > FETCH;
      hook = carrying ? this.along(from, to, (share - FETCH) / (1 - FETCH)) : this.along(hook, from, share / FETCH);
      if (next.cover === undefined) points.set(next.box, carrying ? hook : from);
      else covers.set(next.cover, carrying ? hook : from);
    }
    const current = moving ? next.box : working ? last.box : undefined;
    this.placeBoxes(points, current, (box) => replay.restowed[call].has(box));
    this.placeCovers(covers);
    this.placeHook(hook);
    this.showFigures(replay, call);
  }

  placeBoxes(points, current, isRestowed) {
    for (const [box, { group }] of this.shown) {
      if (!points.has(box)) {
        group.remove();
        this.shown.delete(box);
      }
    }
    for (const [box, point] of points) {
      if (!this.shown.has(box)) this.shown.set(box, this.drawBox(box));
      const drawn = this.shown.get(box);
      if (drawn.point.x !== point.x || drawn.point.y !== point.y) {
        drawn.point = point;
        drawn.group.setAttribute("transform", `translate(${point.x} ${point.y})`);
      }
      drawn.group.classList.toggle("restowed", isRestowed(box));
      drawn.group.classList.toggle("current", box === current);
    }
  }

  placeCovers(points) {
    for (const [index, point] of points) {
      this.covers.get(index).classList.toggle("open", !point);
      if (point) this.covers.get(index).setAttribute("transform", `translate(${point.x} ${point.y})`);
    }
  }

  placeHook({ x, y }) {
    this.trolley.setAttribute("x", x - 20);
    this.cable.setAttribute("d", `M${x - 12} ${BOOM_Y}V${y}M${x + 12} ${BOOM_Y}V${y}`);
    this.spreader.setAttribute("x", x - this.boxWidth / 2 + 4);
    this.spreader.setAttribute("y", y - 5);
  }

  showFigures(replay, call) {
    for (const [stack, figure] of this.weights) {
      // Against a stack's limit, a box that takes one of two ends counts by half.
      let kg = 0;
      for (const [box, { end }] of replay.stacks[stack]) kg += this.plan.boxes[box].kg / (end === BOTH ? 1 : 2);
      const text = `${Math.round(kg / 100) / 10} t`;
      if (figure.textContent !== text) figure.textContent = text;
      figure.classList.toggle("over", kg > (this.plan.stacks[stack].limitKg ?? Infinity));
    }
    this.quayName.textContent = this.plan.calls[call].code;
    this.quayNote.textContent = replay.waiting.size ? `${replay.waiting.size} waiting to go back` : "";
  }
}
