/**
 * Puts off meshing until the end of a pass, so that it can be estimated first and spread over frames.
 *
 * The first pass of a frame plans: it draws what the cache has, and collects requests for the rest. If there are any, the
 * scheduler meshes for as long as it may, and a second pass draws. An instance whose meshes are not ready shows those
 * that it had as stand-ins. Patches that share borders change their meshes in the same frame, so no crack opens.
 */
import type { Matrix4 } from '../../base/types.js';
import type { CachedMesh, CachedShape } from '../cache/cached-shape.js';
import type { MeshCache } from '../cache/mesh-cache.js';
import type { State } from '../traversal/state.js';
import type { DetailLevel } from './detail-level.js';
import { connectedGroups, TrackedInstance, trackInstance } from './instance-tracker.js';
import { MeshRequest } from './mesh-request.js';

/** A shape with nothing to show gets a first mesh this many levels too coarse. More is quicker, but looks worse. */
const FIRST_MESH_COARSENING = 6;

type Meshes = readonly CachedMesh[];
const NONE: Meshes = [];

/** The meshing of one connected group for one frame's camera. It is finished even if the camera moves on. */
interface Job {
  readonly steps: Generator<void, void>;
  /** The meshes that must be kept until the job ends. */
  readonly inUse: CachedMesh[];
  readonly shapes: ReadonlySet<CachedShape>;
}

export class MeshScheduler {
  /** Whether `meshesOf` must be used in place of the cache. */
  isActive = false;
  /** Whether the last result of `meshesOf` is good for this pass only. */
  isStandIn = false;
  /** The number of instances that still lack their meshes in this frame. */
  pending = 0;
  /** Whether this frame has meshes that were made for an orbit, and that a camera at rest would replace. */
  #hasOrbitMeshes = false;
  /** The requests of the planning pass, each with the number of instances that it serves. */
  requests = new Map<MeshRequest, number>();
  readonly #cache: MeshCache;
  #hasTimeBudget = false;
  #isPlanning = false;
  #pass = 0;
  #planned: TrackedInstance[] = [];
  /** The requests for whole meshes by shape and level, which all the instances that need one share. */
  #shared = new Map<CachedShape, MeshRequest[]>();
  #level!: DetailLevel;
  #job: Job | null = null;

  constructor(cache: MeshCache) {
    this.#cache = cache;
  }

  /** Starts a frame, or starts it again at another detail. With neither budget, meshes are made as they are needed. */
  plan(hasTimeBudget: boolean, hasTriangleBudget: boolean): void {
    this.#hasTimeBudget = hasTimeBudget;
    this.isActive = this.#isPlanning = hasTimeBudget || hasTriangleBudget;
    this.isStandIn = this.#hasOrbitMeshes = false;
    this.pending = 0;
    this.#forgetPlan();
    if (!this.isActive) this.#job = null;
    for (const mesh of this.#job?.inUse ?? NONE) this.#cache.touch(mesh);
  }

  /** This is `pending`, but at least 1 if another frame is needed to end at the picture of a camera at rest. */
  get unfinished(): number {
    return this.pending || Number(this.#hasOrbitMeshes);
  }

  startPass(level: DetailLevel): void {
    this.#level = level;
    this.#pass++;
  }

  /** Returns the meshes to draw for an instance, whose detail the pass's `DetailLevel` has just chosen. */
  meshesOf(shape: CachedShape, state: State, modelView: Matrix4): Meshes {
    const cache = this.#cache;
    const level = this.#level;
    this.isStandIn = false;
    // A shape that has just been edited has no earlier mesh that could stand in for it.
    if (!level.isAdaptive || shape.previous !== null) return cache.get(shape, level);
    let instance = trackInstance(shape, state.matrix, this.#pass);
    if (!this.#isPlanning) return this.#meshesToDraw(shape, instance);

    // If the scheduler has only just been turned on, the shape's last mesh is what its one instance has been showing.
    if (instance && shape.instances.length === 1)
      instance.shown ??= shape.lastMesh?.tiles ? null : (shape.lastMesh?.alone ?? null);
    const isNew = instance !== null && !this.#hasStandIns(instance);
    const hasHiddenTiles = this.#hasTimeBudget && level.field !== null;
    if (hasHiddenTiles && level.orbit) this.#hasOrbitMeshes = true;
    const wanted = cache.find(shape, level, this.#isWhole);
    const toDraw = (wanted && hasHiddenTiles ? cache.find(shape, level) : wanted) ?? NONE;
    const request = wanted ? null : this.#requestFor(shape, state, modelView);
    if (instance === null && request && this.requests.get(request) === 1) instance = new TrackedInstance(shape);
    // Tiles that are not drawn would expire unless they were looked up in each frame.
    this.isStandIn = wanted === null || toDraw !== wanted;
    if (instance === null) return toDraw;

    const isPatch = Boolean(shape.borders?.length);
    instance.wanted = wanted;
    instance.request = request;
    if (isNew) instance.fallback = request ?? (isPatch ? this.#createRequest(shape, state, modelView) : null);
    // A patch may have to wait for its neighbours, although its own meshes are ready.
    if (isPatch && wanted !== instance.shown) this.isStandIn = true;
    this.#planned.push(instance);
    return toDraw;
  }

  /**
   * Ends a pass. After a planning pass that made requests, it meshes for about `milliseconds` and returns `true`, which
   * means that the pass must be repeated.
   */
  endPass(milliseconds: number): boolean {
    if (!this.#isPlanning) return false;
    this.#isPlanning = false;
    const hasRequests = this.requests.size > 0;
    if (hasRequests) this.#work(performance.now() + milliseconds);
    else this.#job = null;
    for (const instance of this.#planned) {
      if (instance.heldAt === this.#cache.frame && hasRequests) continue;
      this.#show(instance, instance.wanted as Meshes, this.#level);
      instance.heldAt = -1;
    }
    this.#forgetPlan();
    return hasRequests;
  }

  /** Meshes that may stand in under another camera need the tiles that this one does not show. */
  get #isWhole(): boolean {
    return this.#hasTimeBudget || this.#level.isWhole;
  }

  #forgetPlan(): void {
    for (const instance of this.#planned) instance.wanted = instance.request = instance.fallback = null;
    this.#planned = [];
    if (this.requests.size === 0) return;
    // V8 chains the tables of a map that is cleared, which keeps every frame's requests until a full collection.
    this.requests = new Map();
    this.#shared = new Map();
  }

  #createRequest(shape: CachedShape, { renderState }: State, modelView: Matrix4): MeshRequest {
    const request = new MeshRequest(shape, renderState, modelView, this.#level.copy(0));
    request.level.isWhole = this.#isWhole;
    return request;
  }

  #requestFor(shape: CachedShape, state: State, modelView: Matrix4): MeshRequest {
    const { field, key, subdivisionKey } = this.#level;
    const known = this.#shared.get(shape) ?? [];
    let request = field
      ? undefined
      : known.find(({ level }) => level.key === key && level.subdivisionKey === subdivisionKey);
    if (!request) {
      request = this.#createRequest(shape, state, modelView);
      if (!field) this.#shared.set(shape, [...known, request]);
    }
    this.requests.set(request, (this.requests.get(request) ?? 0) + 1);
    return request;
  }

  #meshesToDraw(shape: CachedShape, instance: TrackedInstance | null): Meshes {
    const cache = this.#cache;
    let standIns = instance?.heldAt === cache.frame ? instance.shown : null;
    if (standIns === null) {
      const wanted = cache.find(shape, this.#level);
      if (wanted) return wanted;
      // An instance that is not followed borrows the meshes of one that is.
      if (instance === null && this.pending > 0) standIns = shape.instances.at(0)?.shown ?? null;
    }
    if (standIns === null || standIns.some(({ isDropped }) => isDropped)) return cache.get(shape, this.#level);
    this.isStandIn = true;
    for (const mesh of standIns) cache.touch(mesh);
    return standIns;
  }

  #show(instance: TrackedInstance, meshes: Meshes, level: DetailLevel): void {
    instance.shown = meshes;
    instance.shownLevel = level;
    instance.fallback = null;
    instance.framesHeld = 0;
  }

  /** Works on the groups that lack meshes, the largest on screen first, and holds those that are not ready in time. */
  #work(deadline: number): void {
    const groups = connectedGroups(this.#planned).filter((group) => group.some(({ request }) => request));
    // A group's rank grows as it waits, so that a larger one that changes in every frame cannot starve it.
    const rankOf = (group: readonly TrackedInstance[]): number =>
      group.reduce((rank, { request, framesHeld }) => Math.max(rank, (request?.pixels ?? 0) * (1 + framesHeld)), 0);
    const ranked = groups.map((group) => ({ group, rank: rankOf(group) })).sort((a, b) => b.rank - a.rank);

    const job = this.#job;
    const isStale = job?.inUse.some(({ isDropped }) => isDropped) || deadline === Infinity;
    if (isStale || !this.#planned.some(({ shape }) => job?.shapes.has(shape))) this.#job = null;
    let hasWorked = this.#job !== null;
    this.#run(deadline);
    for (const { group } of ranked) {
      if (this.#isReady(group)) continue;
      // Matching many new patches to the few that show would take longer than finishing the group.
      const newcomers = group.filter(({ fallback }) => fallback).length;
      const isMostlyNew = newcomers < group.length && 2 * newcomers > group.length;
      if (isMostlyNew || deadline === Infinity) {
        for (const instance of group) if (instance.request) this.#cache.get(instance.shape, instance.request.level);
      } else if (this.#job === null && (!hasWorked || performance.now() < deadline)) {
        this.#job = this.#startJob(group);
        this.#run(deadline);
        hasWorked = true;
      }
      if (!this.#isReady(group)) this.#hold(group);
    }
    if (this.pending === 0) this.#job = null;
  }

  /** Runs the current job until it ends or the time is up. It always takes one step. */
  #run(deadline: number): void {
    while (this.#job) {
      if (this.#job.steps.next().done) this.#job = null;
      else if (performance.now() >= deadline) return;
    }
  }

  #startJob(group: readonly TrackedInstance[]): Job {
    const inUse = group.flatMap(({ wanted }) => wanted ?? []);
    const tasks = group.map((instance) => ({ instance, wanted: instance.wanted, request: instance.request }));
    return {
      steps: this.#jobSteps(tasks, inUse, this.#level),
      inUse,
      shapes: new Set(group.map(({ shape }) => shape)),
    };
  }

  *#jobSteps(
    tasks: readonly (Pick<TrackedInstance, 'wanted' | 'request'> & { readonly instance: TrackedInstance })[],
    inUse: CachedMesh[],
    level: DetailLevel,
  ): Generator<void, void> {
    const results: Meshes[] = [];
    for (const { wanted, request } of tasks) {
      if (request && results.length > 0) yield;
      results.push(request ? yield* this.#cache.build(request.shape, request.level, inUse) : (wanted as Meshes));
    }
    tasks.forEach(({ instance }, i) => this.#show(instance, results[i], level));
  }

  /** Looks again for the meshes that a group lacks, and returns whether it has them all. */
  #isReady(group: readonly TrackedInstance[]): boolean {
    for (const instance of group) {
      instance.wanted = instance.request ? this.#cache.find(instance.shape, instance.request.level) : instance.wanted;
      if (instance.wanted) instance.request = null;
    }
    return group.every(({ wanted }) => wanted);
  }

  /** Whether an instance can show its last meshes again. Those of a patch must be as recent as its neighbours'. */
  #hasStandIns({ shown, shape }: TrackedInstance): boolean {
    const oldest = shape.borders?.length ? this.#cache.frame - 1 : 0;
    return shown !== null && shown.every(({ isDropped, usedAt }) => !isDropped && usedAt >= oldest);
  }

  /** Makes a group show stand-ins in this frame. Those that have none get meshes that fit the others' borders. */
  #hold(group: readonly TrackedInstance[]): void {
    const cache = this.#cache;
    const shownLevel = group.find(({ fallback, shownLevel }) => !fallback && shownLevel)?.shownLevel;
    const isInJob = group.some(({ shape }) => this.#job?.shapes.has(shape));
    for (const instance of group) {
      const { fallback, shape } = instance;
      if (!fallback) continue;
      const { level } = shownLevel ? fallback.under(shownLevel) : fallback.coarser(FIRST_MESH_COARSENING);
      this.#show(instance, cache.get(shape, level), level);
      // A job that does not know of a patch would leave it behind.
      if (isInJob && !this.#job?.shapes.has(shape)) this.#job = null;
    }
    for (const instance of group) {
      instance.heldAt = cache.frame;
      instance.framesHeld++;
      if (instance.request) this.pending++;
    }
  }
}
