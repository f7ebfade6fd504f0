// Shared among the bd-anchors packages. Not part of the public interface.
export { chooseSeedLength } from './seed-length';
