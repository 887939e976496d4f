/**
 * Collects the translucent fragments of each sample, and blends them in order of depth. See Carpenter, "The A-buffer,
 * an Antialiased Hidden Surface Method" (1984).
 */

/**
 * When a tile has this many fragments they are blended, and later ones go over them in whatever order. Each takes 24
 * bytes, so a higher limit keeps the order exact in denser scenes, for more memory.
 */
const MAX_FRAGMENTS = 2 ** 24;

/** A fragment is its depth, followed by its premultiplied red, green, blue and alpha. */
const FRAGMENT_SIZE = 5;

const END_OF_LIST = -1;

export class FragmentLists {
  readonly #colors: Uint8ClampedArray;
  /** For each sample its latest fragment, and for each fragment the one before it. */
  readonly #heads: Int32Array;
  #links = new Int32Array(1024);
  #fragments = new Float32Array(FRAGMENT_SIZE * this.#links.length);
  #count = 0;

  /** `colors` is the premultiplied RGBA of the samples, over which the fragments are blended. */
  constructor(colors: Uint8ClampedArray) {
    this.#colors = colors;
    this.#heads = new Int32Array(colors.length / 4).fill(END_OF_LIST);
  }

  /** Adds a fragment. A greater depth is nearer. The colour runs from 0 to 1, and is not premultiplied. */
  add(sample: number, depth: number, color: Float64Array, alpha: number): void {
    if (this.#count === MAX_FRAGMENTS) this.flush();
    if (this.#count === this.#links.length) this.#grow();
    const at = FRAGMENT_SIZE * this.#count;
    this.#fragments[at] = depth;
    for (let k = 0; k < 3; k++) this.#fragments[at + 1 + k] = alpha * color[k];
    this.#fragments[at + 4] = alpha;
    this.#links[this.#count] = this.#heads[sample];
    this.#heads[sample] = this.#count++;
  }

  /** Blends the fragments from far to near, and empties the lists. Of two at one depth, the later is in front. */
  flush(): void {
    const colors = this.#colors;
    const fragments = this.#fragments;
    const farToNear = (a: number, b: number): number => fragments[a] - fragments[b] || a - b;
    this.#heads.forEach((head, sample) => {
      if (head === END_OF_LIST) return;
      const offsets: number[] = [];
      for (let index = head; index !== END_OF_LIST; index = this.#links[index]) offsets.push(FRAGMENT_SIZE * index);
      if (offsets.length > 1) offsets.sort(farToNear);
      for (let k = 0; k < 4; k++) {
        let value = colors[4 * sample + k];
        for (const at of offsets) value = 255 * fragments[at + 1 + k] + (1 - fragments[at + 4]) * value;
        colors[4 * sample + k] = value;
      }
    });
    this.#heads.fill(END_OF_LIST);
    this.#count = 0;
  }

  #grow(): void {
    const links = this.#links;
    const fragments = this.#fragments;
    (this.#links = new Int32Array(2 * links.length)).set(links);
    (this.#fragments = new Float32Array(2 * fragments.length)).set(fragments);
  }
}
