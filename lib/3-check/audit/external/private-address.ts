import { BlockList, isIPv6 } from 'node:net'

/**
 * `private` is loopback, or a network of the machine's own. `reserved` holds no site, but does hold a cloud's metadata
 * service.
 */
export type Reach = 'public' | 'private' | 'reserved'

function listOf(ranges: string[]): BlockList {
  const list = new BlockList()
  for (const [network, bits] of ranges.map(range => range.split('/')))
    list.addSubnet(network!, Number(bits), isIPv6(network!) ? 'ipv6' : 'ipv4')
  return list
}

// From IANA's registries of special-purpose addresses. A list also matches an IPv4 address that is written as IPv6.
const PRIVATE = listOf([
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '198.18.0.0/15',
  '::1/128',
  'fc00::/7',
  'fec0::/10',
])
const RESERVED = listOf([
  '0.0.0.0/8',
  '169.254.0.0/16',
  '192.0.0.0/24',
  '224.0.0.0/3',
  '::/96',
  '64:ff9b:1::/48',
  '2002::/16',
  'fe80::/10',
  'ff00::/8',
])
/** A gateway hands these on to the IPv4 address in their last 32 bits. */
const NAT64 = /^64:ff9b::(?=[\da-f]+:[\da-f]+$|[\d.]{7,}$)/i

export function reachOf(address: string): Reach {
  if (NAT64.test(address)) return reachOf(address.replace(NAT64, '::ffff:'))
  const family = isIPv6(address) ? 'ipv6' : 'ipv4'
  if (PRIVATE.check(address, family)) return 'private'
  return RESERVED.check(address, family) ? 'reserved' : 'public'
}
