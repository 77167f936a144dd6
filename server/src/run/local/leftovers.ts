export { temporaryPath } from '../../disk/leftovers';
