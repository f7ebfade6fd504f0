// Shared among the bd-anchors packages. Not part of the public interface.
export { mostSortBytes, sortItems } from './sort-items';
