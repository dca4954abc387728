/** The numbers of a frame: its time, its size and the pointer. @module */
import type { Quantity } from "./plan.ts";

/** The pointer, in pixels from the top left. The picture's height is known only in a frame. */
export class Pointer {
  /** Where it is, with or without a button. Undefined until it has moved. */
  place: readonly [number, number] | undefined;
  /** Where it last was with the button down, and where that went down. */
  dragged: readonly [number, number] | undefined;
  pressed: readonly [number, number] | undefined;
  down = false;
  /** Whether no frame has yet seen the press. */
  fresh = false;

  update(x: number, y: number, down: boolean): void {
    this.place = [x, y];
    if (down) this.dragged = this.place;
    if (down && !this.down) [this.pressed, this.fresh] = [this.place, true];
    this.down = down;
  }
}

/** What the uniforms of the pass that is being drawn are computed from. */
export class Quantities {
  time = 0;
  delta = 0;
  frame = 0;
  /** The date at time 0, in milliseconds since 1970. */
  epoch = 0;
  pictureWidth = 1;
  pictureHeight = 1;
  /** The size of what the pass draws into. */
  width = 1;
  height = 1;
  readonly pointer: Pointer = new Pointer();

  readonly #date = new Date(0);
  readonly #numbers = new Float64Array(4);

  #give(x: number, y = 0, z = 0, w = 0): Float64Array {
    const numbers = this.#numbers;
    numbers[0] = x;
    numbers[1] = y;
    numbers[2] = z;
    numbers[3] = w;
    return numbers;
  }

  #giveDate(firstMonth: number): Float64Array {
    const date = this.#date;
    date.setTime(Math.round(this.epoch + this.time * 1000));
    const seconds = date.getHours() * 3600 + date.getMinutes() * 60 + date.getSeconds() +
      date.getMilliseconds() / 1000;
    return this.#give(date.getFullYear(), date.getMonth() + firstMonth, date.getDate(), seconds);
  }

  /** The last drag, then the last press: x negative after the release, and y after its one frame. */
  #giveDrag(): Float64Array {
    const { dragged, pressed, down, fresh } = this.pointer;
    if (!dragged || !pressed) return this.#give(0);
    const x = pressed[0];
    const y = this.pictureHeight - pressed[1];
    return this.#give(
      dragged[0],
      this.pictureHeight - dragged[1],
      down || fresh ? x : -x,
      fresh ? y : -y,
    );
  }

  /** Four numbers, which the next call overwrites. */
  get(quantity: Quantity): Float64Array {
    const { place } = this.pointer;
    switch (quantity) {
      case "resolution":
        return this.#give(this.width, this.height, 1);
      case "pictureResolution":
        return this.#give(this.pictureWidth, this.pictureHeight, 1);
      case "aspect":
        return this.#give(this.pictureWidth / this.pictureHeight, 1);
      case "time":
        return this.#give(this.time);
      case "delta":
        return this.#give(this.delta);
      case "frame":
        return this.#give(this.frame);
      case "frameRate":
        return this.#give(this.delta ? 1 / this.delta : 0);
      case "date":
        return this.#giveDate(0);
      case "calendarDate":
        return this.#giveDate(1);
      case "pointer":
        return place ? this.#give(place[0], this.pictureHeight - place[1]) : this.#give(0);
      case "unitPointer":
        if (!place) return this.#give(0.5, 0.5);
        return this.#give(place[0] / this.pictureWidth, 1 - place[1] / this.pictureHeight);
      case "drag":
        return this.#giveDrag();
    }
  }
}
