import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chooseHost } from '../../core/gpfdist/choose-host';
import { parsePorts } from '../../core/gpfdist/ports';
import { previewAddress } from '../../core/gpfdist/preview-address';
import { fuzzing } from '../support/fuzz';

const card = (name: string, address: string, prefix: number) => ({
  name,
  address,
  prefix,
  family: address.includes(':') ? 'IPv6' : 'IPv4',
  internal: name === 'lo',
});
const loopback = [card('lo', '127.0.0.1', 8), card('lo', '::1', 128)];
const docker = card('docker0', '172.17.0.1', 16);
const wifi = [card('wlan0', '2001:db8::20', 64), card('wlan0', '192.0.2.20', 24)];
const vpn = card('tun0', '198.51.100.7', 24);
const laptop = [...loopback, docker, ...wifi, vpn];
const env = { POD_IP: ' 192.0.2.20\n', EMPTY: '', SECRET: 'open sesame' };

function choose(request: object, interfaces = laptop) {
  const whole = { settings: {}, segmentHosts: ['sdw1', 'sdw2'], ...request };
  return chooseHost(whole, { interfaces, hostname: 'Laptop.example', env });
}
const inMode = (host: object, request = {}) => choose({ settings: { host }, ...request });
const failing = (code: string) => expect.objectContaining({ code });

describe('the automatic gpfdist host', () => {
  it.each([
    ['through a VPN beside Wi-Fi', '198.51.100.7', '198.51.100.7'],
    ['through Wi-Fi beside a VPN', '192.0.2.20', '192.0.2.20'],
    ['over IPv6', '2001:db8::20', '2001:db8::20'],
    ['on a dual-stack socket', '::ffff:192.0.2.20', '192.0.2.20'],
  ])('is the address that reached the coordinator %s, and only it is bound', (_, localAddress, host) => {
    expect(choose({ localAddress })).toMatchObject({ host, bind: [host] });
  });

  it('is not misled by a remote cluster that calls its segments localhost or shares our subnet', () => {
    for (const segment of ['localhost', '192.0.2.99']) {
      expect(choose({ localAddress: '198.51.100.7', segmentHosts: [segment] }).host).toBe('198.51.100.7');
    }
  });

  it.each(['localhost', '127.0.0.1', 'laptop', '192.0.2.20'])(
    'is loopback when the segments are at %s',
    (at) => {
      expect(choose({ localAddress: '127.0.0.1', segmentHosts: [at] }).bind).toEqual(['127.0.0.1']);
    },
  );

  it('is never loopback for remote segments behind a local port', () => {
    const behindPort = (segmentHosts: string[], interfaces?) =>
      choose({ localAddress: '127.0.0.1', remoteAddress: '127.0.0.1', segmentHosts }, interfaces).host;
    expect(behindPort(['localhost', '172.17.0.2'])).toBe('172.17.0.1');
    expect(behindPort(['2001:db8:1::5'])).toBe('2001:db8::20');
    expect(behindPort(['sdw1'])).toBe('198.51.100.7');
    expect(behindPort(['sdw1'], [...loopback, docker, ...wifi])).toBe('192.0.2.20');
    expect(() => behindPort(['sdw1'], loopback)).toThrow(failing('gpfdist-no-address'));
  });

  it('is never a link-local address', () => {
    expect(choose({ localAddress: 'fe80::1%wlan0' }, [...loopback, ...wifi]).host).toBe('192.0.2.20');
  });
});

describe('a chosen gpfdist host', () => {
  it("binds one interface for our own address, and all of them for a name or a gateway's", () => {
    const all = laptop.map(({ address }) => address);
    expect(inMode({ mode: 'address', address: '[2001:DB8:0::20]' }).bind).toEqual(['2001:db8::20']);
    expect(inMode({ mode: 'address', address: 'localhost' }).bind).toEqual(['127.0.0.1', '::1']);
    expect(inMode({ mode: 'address', address: '203.0.113.9' })).toMatchObject({
      host: '203.0.113.9',
      bind: all,
    });
    expect(inMode({ mode: 'hostname' })).toMatchObject({ host: 'Laptop.example', bind: all });
  });

  it.each(["a'b", '$(id)', 'a b', '-o', 'etl:8081', 'gpfdist://etl', '0.0.0.0', '::', '192.0.2', '::1%$x'])(
    'cannot be %s',
    (address) => expect(() => inMode({ mode: 'address', address })).toThrow(failing('gpfdist-host-invalid')),
  );

  it('comes from a variable, which must be set and whose other contents are not shown', () => {
    expect(inMode({ mode: 'env', name: 'POD_IP' }).host).toBe('192.0.2.20');
    for (const name of ['EMPTY', 'ABSENT', 'constructor']) {
      expect(() => inMode({ mode: 'env', name })).toThrow(failing('gpfdist-variable-unset'));
    }
    expect(() => inMode({ mode: 'env', name: 'SECRET' })).toThrow(/^The value of SECRET is not/);
  });

  it("comes from an interface, in the cluster's address family", () => {
    const wlan = { mode: 'interface', name: 'wlan0' };
    expect(inMode(wlan).host).toBe('192.0.2.20');
    expect(inMode(wlan, { remoteAddress: '2001:db8:1::5' }).host).toBe('2001:db8::20');
    expect(() => inMode({ mode: 'interface', name: 'eth9' })).toThrow(failing('gpfdist-interface-unknown'));
  });
});

describe('a gpfdist host carried through SSH', () => {
  const carried = (request: object) => choose({ carrier: { host: 'bastion' }, ...request });

  it('is the SSH host as the cluster sees it, while only our loopback is bound', () => {
    expect(carried({ clientAddress: '203.0.113.4' })).toMatchObject({
      host: '203.0.113.4',
      bind: ['127.0.0.1'],
    });
    expect(carried({ clientAddress: '127.0.0.1' }).host).toBe('bastion');
    expect(carried({ clientAddress: '::1', segmentHosts: ['localhost'] }).host).toBe('127.0.0.1');
    expect(carried({ settings: { host: { mode: 'address', address: 'mdw' } } }).host).toBe('mdw');
  });

  it('says that GatewayPorts is needed', () => expect(carried({}).reason.en).toContain('GatewayPorts'));
});

it('the preview shows the address and the first port without listening', async () => {
  const settings = { engine: 'greenplum', host: '127.0.0.1', gpfdist: { ports: '41000-42000' } } as const;
  expect(await previewAddress(settings)).toMatchObject({ scheme: 'gpfdist', host: '127.0.0.1', port: 41000 });
});

describe('a port list', () => {
  const { parameters, timeout } = fuzzing(500);

  it('holds ports and ranges, each port once, in the order written', () => {
    expect(parsePorts('43000, 41000 - 41002,41001,65535')).toEqual([43000, 41000, 41001, 41002, 65535]);
  });

  it.each(['', '0', '65536', '9-1', '1-', '-1', '1,,2', '1e3', '0x50', '80 81', '1-2-3'])(
    'cannot be "%s"',
    (list) => {
      expect(() => parsePorts(list)).toThrow(failing('gpfdist-ports-invalid'));
    },
  );

  it('is read as written or refused by name, whatever it holds', { timeout }, () => {
    const number = fc.oneof(fc.nat(300), fc.integer({ min: 65400, max: 65600 })).map(String);
    const piece = fc.oneof(number, number, fc.constantFrom(',', '-', ' ', ','), fc.string({ maxLength: 2 }));
    const property = fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      const list = pieces.join('');
      let ports: number[];
      try {
        ports = parsePorts(list);
      } catch (error) {
        return error.code === 'gpfdist-ports-invalid';
      }
      const written = list.match(/\d+/g)!.map(Number);
      const inRange = ports.every((port) => Number.isInteger(port) && port >= 1 && port <= 65535);
      return inRange && written.every((port) => ports.includes(port)) && new Set(ports).size === ports.length;
    });
    fc.assert(property, parameters);
  });
});
