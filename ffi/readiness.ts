import { LIBC, libc, pollfd } from "./libc.ts";

function pollSet(...descriptors: number[]): Uint8Array<ArrayBuffer> {
  const set = new Uint8Array(descriptors.length * pollfd.size);
  descriptors.forEach((fd, index) => {
    pollfd.encode({ fd, events: LIBC.POLLIN }, set.subarray(index * pollfd.size));
  });
  return set;
}

/** Waits for a socket to become readable, with no use of the CPU and without reading from it. */
export class Readiness {
  readonly #socket: number;
  /** An eventfd that ends a wait early. Made at the first wait. */
  #alarm = -1;
  /** `poll` writes to it from another thread, and older versions of Deno let it be freed meanwhile. */
  #set: Uint8Array<ArrayBuffer> | undefined;
  #pending: Promise<void> | undefined;
  #woken = false;
  #closed = false;

  constructor(socket: number) {
    this.#socket = socket;
  }

  /** Blocks this thread for at most `milliseconds`. */
  block(milliseconds: number): void {
    libc.poll(pollSet(this.#socket), 1, Math.ceil(milliseconds));
  }

  /** Waits for at most `milliseconds`, while timers and promises run. Waiters share one wait. */
  wait(milliseconds: number): Promise<void> {
    if (this.#closed) return Promise.resolve();
    if (this.#alarm < 0) this.#alarm = libc.eventfd(0, LIBC.EFD_CLOEXEC | LIBC.EFD_NONBLOCK);
    this.#set ??= pollSet(this.#socket, this.#alarm);
    this.#pending ??= libc.pollAsync(this.#set, 2, Math.ceil(milliseconds))
      .then(() => {
        this.#pending = undefined;
        if (this.#closed) libc.close(this.#alarm);
        else if (this.#woken) libc.eventfd_read(this.#alarm, new BigUint64Array(1));
        this.#woken = false;
      });
    return this.#pending;
  }

  /** Ends the wait, if there is one. */
  wake(): void {
    if (!this.#pending || this.#woken) return;
    this.#woken = true;
    libc.eventfd_write(this.#alarm, 1);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (this.#pending) this.wake();
    else if (this.#alarm >= 0) libc.close(this.#alarm);
  }
}
