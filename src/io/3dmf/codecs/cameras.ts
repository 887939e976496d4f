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
import { piece, type AnyCodec, type Chunk, type Codec, type Layout, type ObjectCodec } from '../codec.js';

const PLACEMENT: Codec<CameraPlacement> = {
  tag: 'cmpl',
  label: 'CameraPlacement',
  fields: (io, data) => ({
    cameraLocation: io.point(data?.cameraLocation),
    pointOfInterest: io.point(data?.pointOfInterest),
    upVector: io.point(data?.upVector),
  }),
};

const RANGE: Codec<CameraRange> = {
  tag: 'cmrg',
  label: 'CameraRange',
  fields: (io, data) => ({ hither: io.float(data?.hither), yon: io.float(data?.yon) }),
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

/** The format's default range runs from just above 0 to infinity; this one is as near as a depth buffer can use. */
function takeCommon(chunk: Chunk, isPerspective: boolean): CameraData {
  const placement = chunk.data(PLACEMENT) ?? {
    cameraLocation: vector(0, 0, 1),
    pointOfInterest: vector(0, 0, 0),
    upVector: vector(0, 1, 0),
  };
  const reach = distance(placement.cameraLocation, placement.pointOfInterest);
  const usual = { hither: Math.fround(reach / 100), yon: Math.fround(reach * 1000) };
  const given = chunk.data(RANGE) ?? usual;
  const yon = given.yon === Infinity ? usual.yon : given.yon;
  const hither = isPerspective && given.hither <= 0 ? Math.min(usual.hither, Math.fround(yon / 1000)) : given.hither;
  if (hither !== given.hither || yon !== given.yon) chunk.warn(`its range is read as ${hither} to ${yon}`, 'replaced');
  return { placement, range: { hither, yon }, viewPort: chunk.data(VIEW_PORT) };
}

/** A camera's data as a file would hold it. */
function rounded<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data), (_, value) => (typeof value === 'number' ? Math.fround(value) : value));
}

function camera<Data extends CameraData>(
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
    build: (data, chunk) => new type({ ...data, ...takeCommon(chunk, tag !== 'orth') }),
    split({ data }, warn) {
      try {
        // Numbers that must differ, such as a far camera's place and its point of interest, may round to the same.
        new type(rounded(data));
      } catch (error) {
        if (!(error instanceof QD3DError)) throw error;
        // A number that is too large is for the output to refuse.
        if (error.code !== 'not-finite') {
          warn(`it is left out, as single precision would spoil it (${error.message})`);
          return null;
        }
      }
      return {
        data,
        parts: [piece(PLACEMENT, data.placement), piece(RANGE, data.range), piece(VIEW_PORT, data.viewPort)],
      };
    },
  };
}

export function cameraCodecs(): AnyCodec[] {
  const viewAngle = camera<ViewAngleAspectCameraData>(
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
    { ...viewAngle, otherLabels: ['ViewAngleCamera'] },
    camera<OrthographicCameraData>('orth', 'OrthographicCamera', OrthographicCamera, (io, data) => ({
      left: io.float(data?.left),
      top: io.float(data?.top),
      right: io.float(data?.right),
      bottom: io.float(data?.bottom),
    })),
    camera<ViewPlaneCameraData>('vwpl', 'ViewPlaneCamera', ViewPlaneCamera, (io, data) => ({
      viewPlane: io.float(data?.viewPlane),
      halfWidthAtViewPlane: io.float(data?.halfWidthAtViewPlane),
      halfHeightAtViewPlane: io.float(data?.halfHeightAtViewPlane),
      centerXOnViewPlane: io.float(data?.centerXOnViewPlane),
      centerYOnViewPlane: io.float(data?.centerYOnViewPlane),
    })),
  ];
}
