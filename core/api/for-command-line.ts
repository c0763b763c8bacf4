// What the command line needs of the core besides the API itself.
export { isUrl, withoutPassword } from '../connections/url-parts';
export { savedConnectionSchema } from '../connections/settings';
export { parseConnectionUrl } from '../connections/url';
export { gpfdistSettingsSchema } from '../gpfdist/settings';
export { parsePorts } from '../gpfdist/ports';
export { unknownMark } from '../store/problems';
export { parseSpec } from '../transfer/parse-spec';
export { SAMPLE } from './connections';
