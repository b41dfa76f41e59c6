export { addTo, removeFrom, staleness } from "./add";
export { HOSTS, type Host } from "./hosts";
export { RECEIPT, readReceipt } from "./receipt";
