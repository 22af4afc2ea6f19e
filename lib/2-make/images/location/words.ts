/* eslint-disable no-control-regex -- these patterns match bytes */
/**
 * The name of a tag or property that holds a place: `GPSLatitude`, `com.apple.quicktime.location.ISO6709`,
 * `RECORDING_LOCATION`, `City`.
 */
const PLACE_NAME = new RegExp(
  [
    /(?:latitude|longt?itude|coordinates|iso6709|gps_?position|gpsareainformation|(?<![a-z])xyz)$/,
    /(?:^|[^a-z]|sub|shot|content|recording|gps)location(?:$|[^a-z]|name|created|shown|code|information)/,
    /(?:^|[:._ ])(?:gps|lat|lon|city|state|provincestate|country|countryname|countrycode)$/,
    // The mobile network's nearest mast.
    /^cell:(?:mcc|lac|cellid|cgi)$/,
  ]
    .map(part => part.source)
    .join('|'),
  'i',
)

export function namesPlace(name: string): boolean {
  return PLACE_NAME.test(name)
}

/** How cameras, drones and dash cams write a position. Each is too long to turn up by chance in compressed data. */
const POSITION = new RegExp(
  [
    // ISO 6709: alone, after a tag's name, and in UTF-16. A phone with no fix writes zeros.
    /[+-](?![0.+]+\/)\d{2,6}\.\d+[+-]\d{3,7}\.\d+(?:[+-][\d.]+)?(?:CRS\w+)?\//,
    /(?:location|LOCATION|\xA9xyz)[^]{0,24}?[+-](?![0.+]+\/)\d+\.\d+[+-]\d+\.\d/,
    /[+-]\0(?:\d\0){2,6}\.\0(?:\d\0)+[+-]\0(?:\d\0){3,7}\.\0\d/,
    // NMEA sentences, and a drone's subtitles.
    /G[PN](?:RMC|GGA),[\d.]+,(?:[AV],)?\d{4}\.\d+,[NS]/,
    /GPS ?\( ?-?\d+\.\d+[NSEW]?, ?-?\d+\.\d/,
    // A named value in XML, JSON or CBOR.
    /(?:GPS|Gps|\b)(?:[Ll]atitude|LATITUDE)(?:" value)?[\s"'=:>`-x]{1,4}[NS+-]?(?!0+[.,]0+\b)\d{1,2}[.,:;]\d/,
    // GoPro, Novatek and Ligo dash cams, and Insta360's trailer.
    /GPS5l\x14|GPS9\?\x20|freeGPS |LIGOGPSINFO|8db42d694ccc418790edff439fe026bf/,
  ]
    .map(part => part.source)
    .join('|'),
)

export function statesPosition(text: string): boolean {
  return POSITION.test(text)
}
