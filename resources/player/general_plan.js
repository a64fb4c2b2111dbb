const TITLE_HEIGHT = 20;
const BAY_GAP = 10;
const COVER_CELLS = 0.7;

/** Every bay as small cross-sections, bow first, on a canvas that redraws only the bays that change. */
class GeneralPlan {
  constructor(canvas, plan) {
    this.canvas = canvas;
    this.plan = plan;
    const most = (measure) => Math.max(...plan.bays.map(measure));
    this.across = most((bay) => bay.ends.length * (bay.width + 1) - 1);
    this.deck = most((bay) => bay.tiers.length - bay.holdTiers);
    this.down = this.deck + COVER_CELLS + most((bay) => bay.holdTiers);
  }

  /** In as many columns as make the cells largest. */
  fit(width, height, zoom) {
    const count = this.plan.bays.length;
    const cellWith = (columns) =>
      Math.min(
        (width / columns - 2 * BAY_GAP) / this.across,
        (height / Math.ceil(count / columns) - TITLE_HEIGHT - 1.5 * BAY_GAP) / this.down,
      );
    this.columns = 1;
    for (let columns = 2; columns <= count; columns++) if (cellWith(columns) > cellWith(this.columns)) this.columns = columns;
    this.tile = { width: (zoom * width) / this.columns, height: (zoom * height) / Math.ceil(count / this.columns) };
    this.cellWidth = (this.tile.width - 2 * BAY_GAP) / this.across;
    this.cellHeight = Math.min((this.tile.height - TITLE_HEIGHT - 1.5 * BAY_GAP) / this.down, 1.3 * this.cellWidth);
    this.cellWidth = Math.min(this.cellWidth, 1.5 * this.cellHeight);
    const ratio = Math.min(devicePixelRatio, 2);
    Object.assign(this.canvas, { width: zoom * width * ratio, height: zoom * height * ratio });
    Object.assign(this.canvas.style, { width: `${Math.floor(zoom * width)}px`, height: `${Math.floor(zoom * height)}px` });
    this.pen = this.canvas.getContext("2d");
    this.pen.scale(ratio, ratio);
    const style = getComputedStyle(this.canvas);
    const roles = ["text", "muted", "border", "accent", "selection", "warning"];
    this.colours = Object.fromEntries(roles.map((role) => [role, style.getPropertyValue(`--${role}`)]));
    this.font = style.fontFamily;
    this.drawn = [];
  }

  bayAt(x, y) {
    const index = Math.floor(y / this.tile.height) * this.columns + Math.floor(x / this.tile.width);
    return index < this.plan.bays.length ? index : undefined;
  }

  /** `cranes` gives, for each bay being worked, the number of its crane. */
  show(replay, call, cranes) {
    this.plan.bays.forEach((bay, index) => {
      const look = `${call} ${replay.changes[index]} ${cranes.get(index)}`;
      if (this.drawn[index] === look) return;
      this.drawn[index] = look;
      const { pen, tile } = this;
      pen.save();
      pen.translate((index % this.columns) * tile.width, Math.floor(index / this.columns) * tile.height);
      pen.clearRect(0, 0, tile.width, tile.height);
      this.drawTitle(bay, cranes.get(index));
      const sectionWidth = (bay.width + 1) * this.cellWidth;
      pen.translate((tile.width - bay.ends.length * sectionWidth + this.cellWidth) / 2, TITLE_HEIGHT + BAY_GAP / 2);
      bay.ends.forEach((_, end) => {
        this.drawSection(bay, end, replay, call);
        pen.translate(sectionWidth, 0);
      });
      pen.restore();
    });
  }

  drawTitle(bay, crane) {
    const { pen, tile, colours } = this;
    if (crane) {
      pen.fillStyle = colours.selection;
      pen.beginPath();
      pen.roundRect(3, 3, tile.width - 6, tile.height - 6, 6);
      pen.fill();
    }
    Object.assign(pen, { font: `600 12px ${this.font}`, textAlign: "center", textBaseline: "middle" });
    pen.fillStyle = crane ? colours.accent : colours.muted;
    pen.fillText(crane ? `${bay.name} · crane ${crane}` : bay.name, tile.width / 2, 4 + TITLE_HEIGHT / 2, tile.width - 12);
  }

  cell(bay, stack, tier) {
    const above = stack.base + tier - bay.holdTiers;
    const down = this.deck - 1 - above + (above < 0 ? COVER_CELLS : 0);
    const gap = Math.min(1, this.cellWidth / 7);
    return [stack.column * this.cellWidth, down * this.cellHeight, this.cellWidth - gap, this.cellHeight - gap];
  }

  drawSection(bay, end, replay, call) {
    const { pen, plan, colours } = this;
    for (const index of bay.stacks) {
      const stack = plan.stacks[index];
      Object.assign(pen, { fillStyle: colours.border, globalAlpha: 0.45 });
      for (let tier = stack.steps[end]; tier < stack.tiers; tier++) pen.fillRect(...this.cell(bay, stack, tier));
      pen.globalAlpha = 1;
      for (const [box, place] of replay.stacks[index]) {
        if (place.end !== end && place.end !== BOTH) continue;
        const cell = this.cell(bay, stack, place.tier);
        this.drawBox(cell, plan.calls[plan.boxes[box].pod], end === AFT && place.end === BOTH, replay.restowed[call].has(box));
      }
    }
    pen.fillStyle = colours.text;
    for (const index of bay.covers.filter((cover) => !replay.openCovers.has(cover))) {
      const { first, last } = plan.covers[index];
      const [left, top] = [first * this.cellWidth + 1, (this.deck + 0.1) * this.cellHeight];
      pen.fillRect(left, top, (last - first + 1) * this.cellWidth - 3, 0.4 * this.cellHeight);
    }
  }

  /** A long box fills the fore section and is a cross in the aft one. */
  drawBox([x, y, width, height], pod, crossed, restowed) {
    const { pen } = this;
    Object.assign(pen, { fillStyle: pod.fill, strokeStyle: pod.fill, lineWidth: Math.max(1, width / 8) });
    if (crossed) {
      pen.stroke(new Path2D(`M${x} ${y}l${width} ${height}m0 ${-height}l${-width} ${height}`));
      return;
    }
    pen.fillRect(x, y, width, height);
    if (width >= 9) {
      Object.assign(pen, { fillStyle: pod.ink, font: `600 ${Math.min(width, height) * 0.75}px ${this.font}` });
      pen.fillText(pod.letter, x + width / 2, y + height / 2 + 0.5);
    }
    if (restowed) {
      pen.strokeStyle = this.colours.text;
      pen.strokeRect(x + 0.5, y + 0.5, width - 1, height - 1);
    }
  }
}
