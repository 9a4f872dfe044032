// Another runtime runs this, to say what it is.
import { otherRuntime } from '../system/runtime.js';

console.log(otherRuntime ?? `Node ${process.versions.node}`);
