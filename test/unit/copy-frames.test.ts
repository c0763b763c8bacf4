import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CopyFrames } from '../../core/databases/postgres/copy-frames';
import { fuzzing } from '../support/fuzz';

const { parameters, timeout } = fuzzing(300);

function message(type, body) {
  const header = Buffer.from(`${type}    `);
  header.writeUInt32BE(body.length + 4, 1);
  return Buffer.concat([header, body]);
}

test(
  'rows and other messages come apart whole, wherever the network cuts them',
  () => {
    const messages = fc.array(
      fc.tuple(fc.constantFrom('d', 'd', 'd', 'N'), fc.uint8Array({ minLength: 1, maxLength: 40 })),
    );
    const cuts = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
    fc.assert(
      fc.property(messages, cuts, fc.constantFrom('c', 'E'), (sent, sizes, ending) => {
        const tail = Buffer.concat([message(ending, Buffer.alloc(0)), message('Z', Buffer.from('I'))]);
        const stream = Buffer.concat([...sent.map(([type, body]) => message(type, body)), tail]);
        const [forwarded, blocks] = [[], []];
        const frames = new CopyFrames((bytes) => forwarded.push(bytes));
        for (let at = 0, step = 0; at < stream.length; at += sizes[step++ % sizes.length]) {
          frames.push(stream.subarray(at, at + sizes[step % sizes.length]));
          if (step % 3 === 0) blocks.push(frames.take());
        }
        blocks.push(frames.take());

        const rows = sent.filter(([type]) => type === 'd').map(([, body]) => body);
        for (const block of blocks) expect(block.data).toEqual(Buffer.concat(rows.splice(0, block.rows)));
        expect(rows).toEqual([]);
        const others = sent.filter(([type]) => type !== 'd').map(([type, body]) => message(type, body));
        expect(Buffer.concat(forwarded)).toEqual(Buffer.concat([...others, tail]));
      }),
      parameters,
    );
  },
  timeout,
);
