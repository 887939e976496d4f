/** Codecs for cameras, and for the placement, range and view port that every camera has as parts. */
import { QD3DError } from '../../../base/errors.js';
import { distance, vector } from '../../../math/vector.js';
import {
  OrthographicCamera,
  ViewAngleAspectCamera,
  ViewPlaneCamera,
  type CameraData,
  type CameraPlacement,
  type CameraRange,
  type CameraViewPort,
  type OrthographicCameraData,
  type ViewAngleAspectCameraData,
  type ViewPlaneCameraData,
} from '../../../scene/cameras.js';
import type { SharedObject } from '../../../scene/object.js';
import { outputChunk, type AnyCodec, type Chunk, type Codec, type Layout, type ObjectCodec } from '../codec.js';

const PLACEMENT: Codec<CameraPlacement> = {
  tag: 'cmpl',
  label: 'CameraPlacement',
  fields: (io, data) => ({
    cameraLocation: io.point(data?.cameraLocation),
    pointOfInterest: io.point(data?.pointOfInterest),
    upVector: io.point(data?.upVector),
  }),
};

/** The largest single-precision number. It stands for an infinite yon, which not every reader could parse. */
const MAX_FLOAT32 = 3.4028234663852886e38;

const RANGE: Codec<CameraRange> = {
  tag: 'cmrg',
  label: 'CameraRange',
  fields(io, data) {
    const hither = io.float(data?.hither);
    const yon = io.float(data?.yon === Infinity ? MAX_FLOAT32 : data?.yon);
    return { hither, yon: yon >= MAX_FLOAT32 ? Infinity : yon };
  },
};

const VIEW_PORT: Codec<CameraViewPort> = {
  tag: 'cmvp',
  label: 'CameraViewPort',
  fields: (io, data) => ({
    origin: { x: io.float(data?.origin.x), y: io.float(data?.origin.y) },
    width: io.float(data?.width),
    height: io.float(data?.height),
  }),
};

/**
 * The default hither and yon, as a divisor and a multiple of the distance to the point of interest. The format's own
 * default runs from almost 0 to infinity; a wider range clips less, but leaves a depth buffer less precision.
 */
const HITHER_DIVISOR = 100;
const YON_FACTOR = 1000;

/** Takes the parts that all cameras have, and replaces a range that a projection cannot use. */
function takeCameraData(chunk: Chunk, isPerspective: boolean): CameraData {
  const placement = chunk.takeData(PLACEMENT) ?? {
    cameraLocation: vector(0, 0, 1),
    pointOfInterest: vector(0, 0, 0),
    upVector: vector(0, 1, 0),
  };
  const focusDistance = distance(placement.cameraLocation, placement.pointOfInterest);
  const defaults = {
    hither: Math.fround(focusDistance / HITHER_DIVISOR),
    yon: Math.fround(focusDistance * YON_FACTOR),
  };
  const given = chunk.takeData(RANGE) ?? defaults;
  const { yon } = given;
  const hither =
    isPerspective && given.hither <= 0 ? Math.min(defaults.hither, Math.fround(yon / YON_FACTOR)) : given.hither;
  if (hither !== given.hither) chunk.warn(`its range is read as ${hither} to ${yon}`, 'replaced');
  return { placement, range: { hither, yon }, viewPort: chunk.takeData(VIEW_PORT) };
}

/** Returns a deep copy with every number rounded to single precision. */
function roundToFloat32<Data>(data: Data): Data {
  if (typeof data === 'number') return Math.fround(data) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, roundToFloat32(value)])) as Data;
}

function cameraCodec<Data extends CameraData>(
  tag: string,
  label: string,
  type: new (data: Data) => SharedObject & { data: Data & Required<CameraData> },
  fields: Layout<Data>,
): ObjectCodec<Data, InstanceType<typeof type>> {
  return {
    tag,
    label,
    type,
    fields,
    decode: (data, chunk) => new type({ ...data, ...takeCameraData(chunk, tag !== 'orth') }),
    encode({ data }, warn) {
      try {
        // Values that must differ, such as a distant camera's location and point of interest, may round to the same.
        new type(roundToFloat32(data));
      } catch (error) {
        if (!(error instanceof QD3DError)) throw error;
        // An overflowing number is left for the output to report as an error.
        if (error.code !== 'not-finite') {
          warn(`it is left out, as single precision would spoil it (${error.message})`);
          return null;
        }
      }
      return {
        data,
        subObjects: [
          outputChunk(PLACEMENT, data.placement),
          outputChunk(RANGE, data.range),
          outputChunk(VIEW_PORT, data.viewPort),
        ],
      };
    },
  };
}

export function cameraCodecs(): AnyCodec[] {
  const viewAngle = cameraCodec<ViewAngleAspectCameraData>(
    'vana',
    'ViewAngleAspectCamera',
    ViewAngleAspectCamera,
    (io, data) => {
      if (data?.aspectRatioXToY === null)
        io.warn('the format cannot follow the pane, so its aspect ratio is written as 1');
      return { fov: io.float(data?.fov), aspectRatioXToY: io.float(data?.aspectRatioXToY ?? 1) || null };
    },
  );
  return [
    PLACEMENT,
    RANGE,
    VIEW_PORT,
    { ...viewAngle, quesaLabel: 'ViewAngleCamera' },
    cameraCodec<OrthographicCameraData>('orth', 'OrthographicCamera', OrthographicCamera, (io, data) => ({
      left: io.float(data?.left),
      top: io.float(data?.top),
      right: io.float(data?.right),
      bottom: io.float(data?.bottom),
    })),
    cameraCodec<ViewPlaneCameraData>('vwpl', 'ViewPlaneCamera', ViewPlaneCamera, (io, data) => ({
      viewPlane: io.float(data?.viewPlane),
      halfWidthAtViewPlane: io.float(data?.halfWidthAtViewPlane),
      halfHeightAtViewPlane: io.float(data?.halfHeightAtViewPlane),
      centerXOnViewPlane: io.float(data?.centerXOnViewPlane),
      centerYOnViewPlane: io.float(data?.centerYOnViewPlane),
    })),
  ];
}
