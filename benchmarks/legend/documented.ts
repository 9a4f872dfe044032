/** The study's series, under short names for the tests and claims to use. */
export const series = {
  nativeHash: 'n_hash_map_ncah',
  ccModFull: 'cc_hash_mod_prime_1div1_nsth_map',
  ccModHalf: 'cc_hash_mod_prime_1div2_nsth_map',
  ccMaskFull: 'cc_hash_mask_exp_1div1_nsth_map',
  ccMaskHalf: 'cc_hash_mask_exp_1div2_nsth_map',
  ccMaskHalfStored: 'cc_hash_mask_exp_1div2_sth_map',
  gpMod: 'gp_hash_mod_quadp_prime_1div2_nsth_map',
  gpMask: 'gp_hash_mask_linp_exp_1div2_nsth_map',
  gpMaskSet: 'gp_hash_mask_linp_exp_1div2_nsth_set',

  nativeMap: 'n_map',
  splayMap: 'splay_tree_map',
  rbMap: 'rb_tree_map',
  ovMap: 'ov_tree_map',
  trieMap: 'pat_trie_map',
  nativeSet: 'n_set',
  splaySet: 'splay_tree_set',
  rbSet: 'rb_tree_set',
  ovSet: 'ov_tree_set',
  splayRanked: 'splay_tree_ost_set',
  rbRanked: 'rb_tree_ost_set',

  nativeTreeMultimap: 'n_mmap',
  treeOfLists: 'rb_tree_mmap_lu_mtf_set',
  treeOfHashes: 'rb_tree_mmap_cc_hash_mask_exp_1div2_nsth_set',
  nativeHashMultimap: 'n_hash_mmap',
  hashOfLists: 'cc_hash_mask_exp_1div2_nsth_mmap_lu_mtf_set',
  hashOfHashes: 'cc_hash_mask_exp_1div2_nsth_mmap_cc_hash_mask_exp_1div2_nsth_set',

  vectorQueue: 'n_pq_vector',
  dequeQueue: 'n_pq_deque',
  binary: 'binary_heap',
  binomial: 'binomial_heap',
  rcBinomial: 'rc_binomial_heap',
  thin: 'thin_heap',
  pairing: 'pairing_heap',
} as const;

/** The index is the style. Series in one row never share a test. */
const byStyle: string[][] = [
  [series.nativeHash, series.nativeMap, series.nativeSet, series.nativeTreeMultimap, series.vectorQueue],
  [series.ccModFull, series.splayMap, series.splaySet, series.splayRanked, series.treeOfLists, series.binary],
  [series.ccMaskHalf, series.rbMap, series.rbSet, series.rbRanked, series.treeOfHashes, series.binomial],
  [series.ccMaskFull, series.ovMap, series.ovSet, series.hashOfLists, series.pairing],
  [series.gpMod, series.thin],
  [series.ccModHalf, series.trieMap, series.hashOfHashes],
  [series.gpMask, series.gpMaskSet, series.rcBinomial],
  [series.ccMaskHalfStored],
  [series.nativeHashMultimap, series.dequeQueue],
];

/** Undefined for a name that the manual does not have. */
export function documentedStyle(name: string): number | undefined {
  const style = byStyle.findIndex((names) => names.includes(name));
  return style < 0 ? undefined : style;
}
