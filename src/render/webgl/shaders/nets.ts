/**
 * Evaluates streamed NURBs in the vertex shader, from a float texture in the layout of `view/stream/net-data.ts`. Each
 * shape is one GPU instance, and each of its cells or segments is one quad of a buffer that all shapes share.
 */
import type { Chunk, ValuesOf } from './program.js';
import { STROKE, SURFACE_VERTEX } from './vertex-source.js';

/** The width of the texture, in texels. */
export const NET_TEXTURE_WIDTH = 1024;

export const NETS = {
  defines: { NET_TEXTURE_WIDTH },
  callUniforms: {
    netTexture: 'highp sampler2D',
    netTextureHeight: 'float',
    /** The offset of the list of the batch's shapes. */
    shapeList: 'float',
  },
  /** The index of the quad times 4, plus the corner. */
  attributes: { aVertexIndex: 'float' },
  instanceAttributes: { aShapeIndex: 'float' },
  code: /* glsl */ `
    // Returns the texel that holds the float at an offset.
    vec4 texelAt(float offset) {
      float index = floor(offset / 4.0);
      float row = floor(index / float(NET_TEXTURE_WIDTH));
      vec2 center = vec2(index - row * float(NET_TEXTURE_WIDTH), row) + 0.5;
      return texture2D(netTexture, center / vec2(NET_TEXTURE_WIDTH, netTextureHeight));
    }

    float floatAt(float offset) {
      vec4 texel = texelAt(offset);
      float channel = mod(offset, 4.0);
      vec2 pair = channel < 2.0 ? texel.xy : texel.zw;
      return mod(channel, 2.0) < 1.0 ? pair.x : pair.y;
    }

    // Returns the remainder and the quotient of two whole numbers.
    vec2 divide(float dividend, float divisor) {
      float quotient = floor((dividend + 0.5) / divisor);
      return vec2(dividend - quotient * divisor, quotient);
    }

    // The first two fields are offsets.
    struct Axis {
      float knots;
      float totals;
      float spanCount;
      float segmentCount;
    };

    Axis axisAt(float offset) {
      vec4 texel = texelAt(offset);
      return Axis(texel.x, texel.y, texel.z, texel.w);
    }

    // The v axis of a curve has one span and no segments.
    struct Net {
      vec4 color;
      Axis u;
      Axis v;
      float points;
    };

    Net fetchNet() {
      float shape = floatAt(shapeList + aShapeIndex);
      #if V_ORDER > 1
        return Net(texelAt(shape), axisAt(shape + 4.0), axisAt(shape + 8.0), shape + 12.0);
      #else
        return Net(texelAt(shape), axisAt(shape + 4.0), Axis(0.0, 0.0, 1.0, 0.0), shape + 8.0);
      #endif
    }

    // A parameter, as a span and a fraction of that span.
    struct Parameter {
      float span;
      float fraction;
    };

    // Returns the start (0) or the end (1) of a segment. It finds the span by binary search in the running totals.
    Parameter locate(Axis axis, float segment, float end) {
      vec2 spans = vec2(0.0, axis.spanCount);
      vec2 segments = vec2(0.0, axis.segmentCount);
      for (int i = 0; i < 22; i++) {
        if (spans.y - spans.x < 1.5) break;
        float middle = floor((spans.x + spans.y) / 2.0);
        float total = floatAt(axis.totals + middle - 1.0);
        if (segment < total) {
          spans.y = middle;
          segments.y = total;
        } else {
          spans.x = middle;
          segments.x = total;
        }
      }
      float step = segment + end - segments.x;
      float count = segments.y - segments.x;
      return Parameter(spans.x, step < count ? step / count : 1.0);
    }

    // Computes the basis functions in x, and their derivatives by the fraction in y. See Piegl and Tiller, The NURBS
    // Book, algorithm A2.2 and equation 2.7.
    void computeBasis(Axis axis, int order, Parameter at, out vec2 basis[MAX_ORDER]) {
      float ownInterval = axis.knots + at.span + float(order - 2);
      float width = floatAt(ownInterval);
      // These are the distances to the knots on either side, in units of the span.
      float left[MAX_ORDER];
      float right[MAX_ORDER];
      left[1] = at.fraction;
      right[1] = 1.0 - at.fraction;
      basis[0] = vec2(right[1], -1.0);
      basis[1] = vec2(left[1], 1.0);
      #if MAX_ORDER > 2
        for (int degree = 2; degree < MAX_ORDER; degree++) {
          if (degree >= order) break;
          left[degree] = left[degree - 1] + floatAt(ownInterval - float(degree - 1)) / width;
          right[degree] = right[degree - 1] + floatAt(ownInterval + float(degree - 1)) / width;
          vec2 saved = vec2(0.0);
          for (int i = 0; i < MAX_ORDER - 1; i++) {
            if (i >= degree) break;
            float lower = basis[i].x / (right[i + 1] + left[degree - i]);
            basis[i] = saved + lower * vec2(right[i + 1], -degree);
            saved = lower * vec2(left[degree - i], degree);
          }
          basis[degree] = saved;
        }
      #endif
    }

    // A point, and its derivatives by the fractions. The offset leads to it from the first control point of its patch.
    struct Sample {
      vec3 position;
      vec3 offset;
      vec3 du;
      vec3 dv;
    };

    Sample evaluate(Net net, Parameter u, Parameter v) {
      vec2 uBasis[MAX_ORDER];
      vec2 vBasis[MAX_ORDER];
      computeBasis(net.u, U_ORDER, u, uBasis);
      #if V_ORDER > 1
        computeBasis(net.v, V_ORDER, v, vBasis);
      #else
        vBasis[0] = vec2(1.0, 0.0);
      #endif
      float rowStride = 4.0 * (net.u.spanCount + float(U_ORDER - 1));
      float first = net.points + v.span * rowStride + 4.0 * u.span;
      // Sums of points that are relative to a near one lose no digits when the derivatives cancel.
      vec3 anchor = texelAt(first).xyz;
      vec4 sum = vec4(0.0);
      vec4 du = vec4(0.0);
      vec4 dv = vec4(0.0);
      for (int row = 0; row < V_ORDER; row++) {
        vec4 rowSum = vec4(0.0);
        vec4 rowDerivative = vec4(0.0);
        for (int column = 0; column < U_ORDER; column++) {
          vec4 point = texelAt(first + float(row) * rowStride + float(4 * column));
          vec4 homogeneous = vec4(point.xyz - anchor, 1.0) * point.w;
          rowSum += uBasis[column].x * homogeneous;
          rowDerivative += uBasis[column].y * homogeneous;
        }
        sum += vBasis[row].x * rowSum;
        du += vBasis[row].x * rowDerivative;
        dv += vBasis[row].y * rowSum;
      }
      vec3 offset = sum.xyz / sum.w;
      return Sample(anchor + offset, offset, (du.xyz - du.w * offset) / sum.w, (dv.xyz - dv.w * offset) / sum.w);
    }
  `,
} as const satisfies Chunk;

export type NetUniforms = ValuesOf<typeof NETS.callUniforms>;

const NET_VERTICES: Chunk = {
  requires: [SURFACE_VERTEX, NETS],
  code: /* glsl */ `
    // At a pole the derivatives give no normal, so it is taken this fraction of the way toward the middle of the patch.
    // Less is nearer to the limit, but leaves fewer digits.
    const float POLE_OFFSET = 1.0 / 64.0;

    // A cross product that is shorter than this, relative to the squared size of the patch, is mostly rounding error.
    const float MIN_CROSS_LENGTH = 1e-3;

    vec3 relativeNormal(Sample at) {
      float size = max(max(length(at.du), length(at.dv)), max(length(at.offset), 1e-18));
      return cross(at.du / size, at.dv / size);
    }

    float valueOf(Axis axis, int order, Parameter at) {
      float knot = axis.knots + axis.spanCount + float(2 * order - 4) + at.span;
      return mix(floatAt(knot), floatAt(knot + 1.0), at.fraction);
    }

    // Each cell has four vertices of its own, so that a crease has the normals of both of its sides.
    Vertex fetchVertex() {
      Net net = fetchNet();
      vec2 quad = divide(aVertexIndex, 4.0);
      vec2 cell = divide(quad.y, net.u.segmentCount);
      Vertex vertex = Vertex(vec3(0.0), vec3(0.0), net.color, vec2(0.0), vec3(0.0));
      // The quads that only larger shapes of the batch need collapse to a point.
      if (cell.y >= net.v.segmentCount) return vertex;

      vec2 corner = divide(quad.x, 2.0);
      Parameter u = locate(net.u, cell.x, corner.y);
      Parameter v = locate(net.v, cell.y, 1.0 - corner.x);
      #if TEXTURED
        vertex.uv = vec2(valueOf(net.u, U_ORDER, u), valueOf(net.v, V_ORDER, v));
      #endif
      for (int attempt = 0; attempt < 2; attempt++) {
        Sample at = evaluate(net, u, v);
        if (attempt == 0) vertex.position = vertex.lightingPosition = at.position;
        vertex.normal = relativeNormal(at);
        if (length(vertex.normal) > MIN_CROSS_LENGTH) break;
        u.fraction = mix(u.fraction, 0.5, POLE_OFFSET);
        v.fraction = mix(v.fraction, 0.5, POLE_OFFSET);
      }
      return vertex;
    }
  `,
};

const NET_STROKES: Chunk = {
  requires: [STROKE, NETS],
  code: /* glsl */ `
    // Returns the parameter of a line of the grid. A line beyond either end is taken to be at that end.
    Parameter locateLine(Axis axis, float line) {
      float segment = clamp(line, 0.0, max(axis.segmentCount - 1.0, 0.0));
      return locate(axis, segment, line > segment ? 1.0 : 0.0);
    }

    // The segments along u come first, row by row. A curve has no others. On a surface those along v follow, and then
    // the diagonals of the cells.
    Stroke fetchStroke() {
      Net net = fetchNet();
      vec2 quad = divide(aVertexIndex, 4.0);
      vec2 size = vec2(net.u.segmentCount, net.v.segmentCount);
      float alongU = size.x * (size.y + 1.0);
      float alongV = (size.x + 1.0) * size.y;
      // A quad whose vertices all have the same corner covers nothing.
      Stroke stroke = Stroke(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0), net.color, net.color, 0.0);
      if (quad.y >= alongU + alongV + size.x * size.y) return stroke;

      vec2 start = divide(quad.y, size.x);
      vec2 direction = vec2(1.0, 0.0);
      if (quad.y >= alongU + alongV) {
        start = divide(quad.y - alongU - alongV, size.x);
        direction = vec2(1.0);
      } else if (quad.y >= alongU) {
        start = divide(quad.y - alongU, size.x + 1.0);
        direction = vec2(0.0, 1.0);
      }
      vec3 points[4];
      for (int i = 0; i < 4; i++) {
        // Only the segments of a curve are joined to their neighbours.
        if (V_ORDER > 1 && (i == 0 || i == 3)) continue;
        vec2 node = start + float(i - 1) * direction;
        points[i] = evaluate(net, locateLine(net.u, node.x), locateLine(net.v, node.y)).position;
      }
      if (V_ORDER > 1 || start.x == 0.0) points[0] = points[1];
      if (V_ORDER > 1 || start.x + 1.0 == size.x) points[3] = points[2];
      return Stroke(points[0], points[1], points[2], points[3], net.color, net.color, quad.x);
    }
  `,
};

/** Returns the chunk that defines `fetchVertex`, or else `fetchStroke`, for nets of these orders. */
export function netSource(uOrder: number, vOrder: number, isStroked: boolean): Chunk {
  const defines = { U_ORDER: uOrder, V_ORDER: vOrder, MAX_ORDER: Math.max(uOrder, vOrder) };
  return { requires: [isStroked ? NET_STROKES : NET_VERTICES], defines };
}
