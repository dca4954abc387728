/** How many of the latest frames tell the screen's period, and how many must be known. */
const RHYTHM_FRAMES = 8;
const FEWEST_FRAMES = 4;
/** How long a slow frame is expected to come again. */
const MEMORY_MS = 2000;
/** How often a frame starts at once, to show whether the screen is faster than it seems. */
const PROBE_MS = 500;
/** The least time between a swap and its retrace, as a share of the period. */
const LEAST_MARGIN = 1 / 8;
/** How late a timer may be before any frame has shown it. */
const TIMER_MS = 1;
/** What a frame leaves of a margin that has grown: it halves in a minute or so. */
const MARGIN_DECAY = 0.9998;

interface PastFrame {
  /** When its swap returned, which is at a retrace or a little later. */
  readonly end: number;
  /** The time from when it was due until its swap began. */
  readonly work: number;
}

/** What was decided for the frame under way. */
interface Plan {
  readonly due: number;
  /** When the frame before it ended. */
  readonly lastEnd: number;
  /** Whether its start was put off. */
  readonly held: boolean;
}

/**
 * Says when to start a frame so that its swap comes shortly before the retrace. It learns the
 * refresh rate from when swaps return. All times are milliseconds of the caller's clock.
 */
export class RetraceSchedule {
  #frames: PastFrame[] = [];
  /** The times between the ends of the latest frames. */
  #intervals: number[] = [];
  /** The longest swap of the frame under way: of several windows, the one that waited. */
  #swap: { start: number; end: number } | undefined;
  #plan: Plan | undefined;
  #margin = LEAST_MARGIN;
  /** Whether the last swap that was put off and came in time missed its retrace all the same. */
  #missed = false;
  #probedAt = -Infinity;

  /** Takes note of a swap that may have waited for the screen. */
  noteSwap(start: number, end: number): void {
    if (!this.#swap || end - start > this.#swap.end - this.#swap.start) this.#swap = { start, end };
  }

  /** Ends a frame, and gives the time to start the next: `now`, or later. */
  nextStart(now: number): number {
    const [swap, plan] = [this.#swap, this.#plan];
    this.#swap = this.#plan = undefined;
    if (swap && plan) this.#learn({ end: swap.end, work: swap.start - plan.due }, plan);
    else this.#intervals = [];
    if (!swap) return now;
    const probes = now - this.#probedAt >= PROBE_MS;
    if (probes) this.#probedAt = now;
    const due = probes ? now : Math.max(this.#latestStart(), now);
    this.#plan = { due, lastEnd: swap.end, held: due > now };
    return due;
  }

  #learn({ end, work }: PastFrame, { lastEnd, held }: Plan): void {
    const [interval, period] = [end - lastEnd, this.#period()];
    const inTime = held && Math.abs(work) < this.#lead(period);
    const missed = inTime && interval > 1.9 * period;
    // One miss may be a busy machine. With two running, the GPU or the compositor needs longer.
    this.#margin = missed && this.#missed
      ? Math.min(2 * this.#margin, 1)
      : Math.max(this.#margin * MARGIN_DECAY, LEAST_MARGIN);
    if (inTime) this.#missed = missed;
    const faster = !held && interval < 0.75 * period;
    this.#intervals = faster ? [] : [...this.#intervals, interval].slice(-RHYTHM_FRAMES);
    this.#frames = [...this.#frames.filter((each) => end - each.end < MEMORY_MS), { end, work }];
  }

  /** The lower quartile, which neither a missed retrace nor a swap that returned late can move. */
  #period(): number {
    const { length } = this.#intervals;
    return length < FEWEST_FRAMES ? 0 : this.#intervals.toSorted((a, b) => a - b)[length >> 2]!;
  }

  /** How long before the retrace a frame must start. */
  #lead(period: number): number {
    // A frame of over a period misses its retrace whenever it starts.
    const works = this.#frames.map(({ work }) => work < period ? work : 0);
    return 1.25 * Math.max(0, ...works) + Math.max(this.#margin * period, TIMER_MS);
  }

  #latestStart(): number {
    const period = this.#period();
    if (!period) return -Infinity;
    // The earliest of three forecasts is not misled by a late return, and after a miss has passed.
    const forecasts = this.#frames.slice(-3).reverse().map(({ end }, n) => end + (n + 1) * period);
    return Math.min(...forecasts) - this.#lead(period);
  }
}
