/** Reads the geometry of one representation context, and remembers the curves and surfaces that entities share. */
import { QD3DError } from '../../../base/errors.js';
import type { Point3D } from '../../../base/types.js';
import { transformPoint } from '../../../math/matrix.js';
import type { Entity } from '../syntax/entity.js';
import type { ExchangeFile } from '../syntax/exchange-file.js';
import { DEFAULT_UNITS, type Units } from '../units.js';
import { readCurve } from './curves.js';
import { readMatrix, readPoint } from './placements.js';
import { readSurface } from './surfaces.js';
import type { GeometryReader, StepCurve, StepSurface } from './types.js';

export const POINT_TYPES = ['CARTESIAN_POINT', 'POINT_ON_CURVE', 'POINT_ON_SURFACE', 'POINT_REPLICA'];

export class CachingReader implements GeometryReader {
  readonly #curves = new Map<number, StepCurve>();
  readonly #surfaces = new Map<number, StepSurface>();
  #parameterSpace?: GeometryReader;

  constructor(
    readonly file: ExchangeFile,
    readonly units: Units,
  ) {}

  get parameterSpace(): GeometryReader {
    return (this.#parameterSpace ??= new CachingReader(this.file, { ...DEFAULT_UNITS, angle: this.units.angle }));
  }

  point(item: Entity): Point3D {
    const type = item.typeAmong(POINT_TYPES);
    if (type === undefined || type === 'CARTESIAN_POINT') return readPoint(item, this.units);
    const entity = item.asItem(type);
    if (type === 'POINT_ON_CURVE') {
      const { basis, parameterScale } = this.curve(entity.entity(1));
      return basis.pointAt(entity.number(2) * parameterScale);
    }
    if (type === 'POINT_ON_SURFACE') {
      const { surface, parameterScales } = this.surface(entity.entity(1));
      return surface.pointAt(entity.number(2) * parameterScales[0], entity.number(3) * parameterScales[1]);
    }
    const parent = this.file.follow(entity, () => this.point(entity.entity(1)));
    return transformPoint(parent, readMatrix(entity.entity(2), this.units));
  }

  curve(entity: Entity): StepCurve {
    return this.#cached(this.#curves, entity, readCurve);
  }

  surface(entity: Entity): StepSurface {
    return this.#cached(this.#surfaces, entity, readSurface);
  }

  #cached<T>(cache: Map<number, T>, entity: Entity, read: (entity: Entity, reader: GeometryReader) => T): T {
    let value = cache.get(entity.id);
    try {
      if (!value) cache.set(entity.id, (value = this.file.follow(entity, () => read(entity, this))));
    } catch (error) {
      // The kernel and the shared geometry know nothing of entities, so their errors are given the name here.
      if (error instanceof QD3DError && !/#\d/.test(error.message)) entity.reject(error.message);
      throw error;
    }
    return value;
  }
}
