// Shared among the bd-anchors packages. Not part of the public interface.
export { checkWindowShape } from './parameters';
