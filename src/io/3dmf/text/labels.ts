/** Rules for labels, the names that a text file gives to classes. */
/** Whether a label is one of the three that give a text file its structure. */
export function isStructural(label: string): boolean {
  return /^(container|begingroup|endgroup)$/i.test(label);
}

/** Whether a class could have this name in a text file. */
export function isLabel(name: string): boolean {
  // The scanner would take a leading number for data and a leading word with a colon for a location name, and it would
  // drop a trailing separator.
  const isMisread = /^([-+.\d][-+.\de]*|[^\s,|]*:)([\s,|]|$)|[\s,]$/i.test(name);
  return /^[\p{L}\d_][^\p{C}()#"]{0,127}$/u.test(name) && !isMisread;
}
