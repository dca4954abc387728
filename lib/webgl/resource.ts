import { GlHandle, type HandleKind } from "../context/ownership.ts";
import { invalidOperation } from "./errors.ts";
import { createToken, type TokenClass, type TokenRecord, type WebGLObject } from "./objects.ts";

/**
 * The record of a GL object. The driver's object is freed once the program has deleted it and nothing
 * holds it, or once it is garbage.
 */
export class Resource implements TokenRecord {
  /** The state of the context that made it. A restored context has a new one. */
  readonly owner: object;
  /** What the program sees. */
  readonly token: WebGLObject;
  /** GL's name for it. */
  readonly id: number;
  /** Whether the program has deleted it. */
  deleted = false;
  /** Whether `isBuffer` and its kin know it: for most kinds, whether it has ever been bound. */
  exists = false;
  readonly #handle: GlHandle;
  #holders = 0;

  constructor(owner: object, Class: TokenClass<WebGLObject>, kind: HandleKind) {
    this.owner = owner;
    this.token = createToken(Class, this);
    this.#handle = new GlHandle(kind);
    this.id = this.#handle.id;
  }

  /** Whether another object refers to it. */
  get held(): boolean {
    return this.#holders > 0;
  }

  /** Whether the driver's object is gone. */
  get freed(): boolean {
    return this.deleted && !this.#holders;
  }

  check(owner: object): void {
    this.checkOwner(owner);
    if (this.deleted) invalidOperation("the object has been deleted");
  }

  protected checkOwner(owner: object): void {
    if (owner !== this.owner) invalidOperation("the object belongs to another context");
  }

  /** Notes that another object refers to it, as a framebuffer does to a texture. */
  hold(): this {
    this.#holders++;
    return this;
  }

  /** Undoes one `hold`. */
  release(): void {
    this.#holders--;
    if (this.freed) this.free();
  }

  /** Notes that the program has deleted it. */
  markDeleted(): void {
    this.deleted = true;
    if (this.freed) this.free();
  }

  /** Frees the driver's object. A container also releases what it holds. */
  protected free(): void {
    this.#handle.close();
  }
}

/** `isBuffer` and its kin. */
export function isResource(owner: object, resource: Resource | null): boolean {
  return resource?.owner === owner && resource.exists && !resource.deleted;
}

/** `deleteBuffer` and its kin. `unbind` takes it from the context's bindings and bound containers. */
export function deleteResource<Kind extends Resource>(
  owner: object,
  resource: Kind | null,
  unbind: (resource: Kind) => void,
): void {
  if (!resource) return;
  if (resource.owner !== owner) invalidOperation("the object belongs to another context");
  if (resource.deleted) return;
  unbind(resource);
  resource.markDeleted();
}
