import { partFile, StepWriter } from './writer.js';

/** A STEP file of one part named "pin": a cylinder of radius 2 and height 5. */
export const pinFile = () => partFile((writer) => writer.cylinder(2, 5), undefined, 'pin').bytes;

/** A STEP file whose only part is in another file. */
export function referringFile(path) {
  const writer = new StepWriter();
  writer.external(writer.product('stub'), path);
  return writer.bytes;
}
