import { Box } from 'qd3d';
import { read3DMF, registerElementClass, write3DMF } from 'qd3d/io';

registerElementClass<{ code: string; price: number }>({
  name: 'Acme:Stock',
  write({ code, price }, writer) {
    writer.string(code);
    writer.number('float64', price);
  },
  read: (reader) => ({ code: reader.string(), price: reader.number('float64') }),
});

const crate = new Box({});
crate.elements.set('Acme:Stock', { code: 'C-17', price: 9.5 });
console.log(read3DMF(write3DMF([crate])).objects[0].elements.get('Acme:Stock'));
