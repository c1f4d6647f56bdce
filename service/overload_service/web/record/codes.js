// @ts-check
// What the codes of FHWA's 1995 Coding Guide mean, with its 2011 additions to items 31, 63 and 65.

/** @typedef {Record<string, string>} Meanings */

/**
 * A code that is not listed is shown as it is.
 * @param {Meanings} meanings
 * @param {string | number} code
 */
export const meaningOf = (meanings, code) => (Object.hasOwn(meanings, code) ? meanings[code] : `code ${code}`);

/** @type {Meanings} Item 1. */
export const STATES = Object.fromEntries(
  `01 Alabama, 02 Alaska, 04 Arizona, 05 Arkansas, 06 California, 08 Colorado, 09 Connecticut, 10 Delaware,
  11 District of Columbia, 12 Florida, 13 Georgia, 15 Hawaii, 16 Idaho, 17 Illinois, 18 Indiana, 19 Iowa, 20 Kansas,
  21 Kentucky, 22 Louisiana, 23 Maine, 24 Maryland, 25 Massachusetts, 26 Michigan, 27 Minnesota, 28 Mississippi,
  29 Missouri, 30 Montana, 31 Nebraska, 32 Nevada, 33 New Hampshire, 34 New Jersey, 35 New Mexico, 36 New York,
  37 North Carolina, 38 North Dakota, 39 Ohio, 40 Oklahoma, 41 Oregon, 42 Pennsylvania, 44 Rhode Island,
  45 South Carolina, 46 South Dakota, 47 Tennessee, 48 Texas, 49 Utah, 50 Vermont, 51 Virginia, 53 Washington,
  54 West Virginia, 55 Wisconsin, 56 Wyoming, 66 Guam, 72 Puerto Rico, 78 Virgin Islands`
    .split(/,\s+/)
    .map((state) => [state.slice(0, 2), state.slice(3)]),
);

/** Item 5B. */
export const ROUTE_CLASSES = {
  1: "Interstate",
  2: "US highway",
  3: "state highway",
  4: "county highway",
  5: "city street",
  6: "federal lands road",
  7: "state lands road",
  8: "other road",
};

/** Item 5C. */
export const SERVICE_LEVELS = {
  0: "no designation",
  1: "mainline",
  2: "alternate",
  3: "bypass",
  4: "spur",
  6: "business route",
  7: "ramp or connector",
  8: "service or frontage road",
};

/** Item 5E. */
export const DIRECTIONS = { 0: "none", 1: "north", 2: "east", 3: "south", 4: "west" };

/** Item 22. */
export const OWNERS = {
  "01": "state highway agency",
  "02": "county highway agency",
  "03": "town or township highway agency",
  "04": "city highway agency",
  11: "state park, forest or reservation agency",
  12: "local park, forest or reservation agency",
  21: "another state agency",
  25: "another local agency",
  26: "private, not a railroad",
  27: "railroad",
  31: "state toll authority",
  32: "local toll authority",
  60: "another federal agency",
  61: "tribal government",
  62: "Bureau of Indian Affairs",
  63: "Fish and Wildlife",
  64: "US Forest Service",
  66: "National Park Service",
  67: "Tennessee Valley Authority",
  68: "Bureau of Land Management",
  69: "Bureau of Reclamation",
  70: "Corps of Engineers, civil",
  71: "Corps of Engineers, military",
  72: "Air Force",
  73: "Navy or Marines",
  74: "Army",
  75: "NASA",
  76: "Metropolitan Washington's airports",
  80: "unknown",
};

/** Item 26. */
export const FUNCTIONAL_CLASSES = {
  "01": "rural Interstate",
  "02": "rural principal arterial",
  "06": "rural minor arterial",
  "07": "rural major collector",
  "08": "rural minor collector",
  "09": "rural local road",
  11: "urban Interstate",
  12: "urban freeway or expressway",
  14: "urban principal arterial",
  16: "urban minor arterial",
  17: "urban collector",
  19: "urban local road",
};

/** Item 31. Until 2011, 0 also stood for other loads. */
export const DESIGN_LOADS = {
  0: "unknown or other",
  1: "H10",
  2: "H15",
  3: "HS15",
  4: "H20",
  5: "HS20",
  6: "HS20 and military loading",
  7: "pedestrian",
  8: "railroad",
  9: "HS25 or more",
  A: "HL-93",
  B: "more than HL-93",
  C: "other",
};

/** Item 33. */
export const MEDIANS = { 0: "none", 1: "open", 2: "closed, with no barrier", 3: "closed, with a barrier" };

/** Item 35. */
export const FLARES = { 0: "no", 1: "yes" };

/** Item 41. */
export const OPERATIONAL_STATUSES = {
  A: "open, with no restriction",
  B: "open, but needs a posting that is not in force",
  D: "open only because it is shored",
  E: "open, on a temporary structure",
  G: "new, and not yet open",
  K: "closed to all traffic",
  P: "posted for load",
  R: "posted with another limit, such as speed or the number of vehicles",
};

/** Item 42A. */
export const SERVICES_ON = {
  0: "other",
  1: "highway",
  2: "railroad",
  3: "pedestrians or bicycles",
  4: "highway and railroad",
  5: "highway and pedestrians",
  6: "overpass or second level of an interchange",
  7: "third level of an interchange",
  8: "fourth level of an interchange",
  9: "building or plaza",
};

/** Item 42B. */
export const SERVICES_UNDER = {
  0: "other",
  1: "highway",
  2: "railroad",
  3: "pedestrians or bicycles",
  4: "highway and railroad",
  5: "waterway",
  6: "highway and waterway",
  7: "railroad and waterway",
  8: "highway, waterway and railroad",
  9: "relief for a waterway",
};

/** Items 43A and 44A. */
export const MATERIALS = {
  0: "other",
  1: "concrete",
  2: "continuous concrete",
  3: "steel",
  4: "continuous steel",
  5: "prestressed concrete",
  6: "continuous prestressed concrete",
  7: "timber",
  8: "masonry",
  9: "aluminum or iron",
};

/** Items 43B and 44B. */
export const SPAN_TYPES = {
  "00": "other",
  "01": "slab",
  "02": "stringers or girders",
  "03": "girders and floorbeams",
  "04": "tee beams",
  "05": "multiple box beams",
  "06": "single or spread box beams",
  "07": "frame",
  "08": "orthotropic deck",
  "09": "deck truss",
  10: "through truss",
  11: "deck arch",
  12: "through arch",
  13: "suspension bridge",
  14: "cable-stayed girder",
  15: "lift bridge",
  16: "bascule bridge",
  17: "swing bridge",
  18: "tunnel",
  19: "culvert",
  20: "spans of mixed types",
  21: "segmental box girder",
  22: "channel beams",
};

/** Item 54A. */
export const UNDER_REFERENCES = { H: "a highway", R: "a railroad", N: "no highway or railroad" };

/** Items 58 to 60, and every condition of SNBI. */
export const CONDITIONS = {
  9: "excellent",
  8: "very good",
  7: "good",
  6: "satisfactory",
  5: "fair",
  4: "poor",
  3: "serious",
  2: "critical",
  1: "about to fail",
  0: "failed",
  N: "does not apply",
};

/** Item 61. */
export const CHANNEL_CONDITIONS = {
  9: "no defect of note",
  8: "banks are stable",
  7: "bank protection needs minor repair",
  6: "banks are starting to slump",
  5: "bank protection is eroding",
  4: "bank protection is badly undermined",
  3: "bank protection has failed",
  2: "the channel has brought the bridge near collapse",
  1: "closed by the channel's failure, but may be repaired",
  0: "closed by the channel's failure, and must be replaced",
  N: "not over a waterway",
};

/** Item 62. */
export const CULVERT_CONDITIONS = {
  9: "no defect",
  8: "no defect of note",
  7: "minor cracks or surface damage",
  6: "starting to deteriorate",
  5: "moderate to major deterioration",
  4: "heavy damage, settlement or distortion",
  3: "severe damage or movement",
  2: "partly collapsed or undermined",
  1: "closed, but may be repaired",
  0: "closed, and must be replaced",
  N: "not a culvert",
};

/** Items 63 and 65. */
export const RATING_METHODS = {
  0: "field evaluation and judgment",
  1: "load factor (LFR)",
  2: "allowable stress (ASR)",
  3: "load and resistance factor (LRFR)",
  4: "load test",
  5: "not rated",
  6: "load factor (LFR), as a factor of HS20",
  7: "allowable stress (ASR), as a factor of HS20",
  8: "load and resistance factor (LRFR), as a factor of HL-93",
  A: "assigned from a load factor design",
  B: "assigned from an allowable stress design",
  C: "assigned from an LRFD design",
  D: "assigned from a load factor design, as a factor of HS20",
  E: "assigned from an allowable stress design, as a factor of HS20",
  F: "assigned from an LRFD design, as a factor of HL-93",
};

/** Item 70. */
export const POSTING_LEVELS = {
  5: "at or above legal loads",
  4: "less than 10% below legal loads",
  3: "10 to 19.9% below legal loads",
  2: "20 to 29.9% below legal loads",
  1: "30 to 39.9% below legal loads",
  0: "40% or more below legal loads",
};

/** Item 102. */
export const TRAFFIC = { 0: "no highway traffic", 1: "one-way", 2: "two-way", 3: "two-way, on one lane" };

/** Item 103. */
export const TEMPORARY = { T: "yes" };

/** Item 107. */
export const DECKS = {
  1: "cast-in-place concrete",
  2: "precast concrete panels",
  3: "open grating",
  4: "closed grating",
  5: "steel plate",
  6: "corrugated steel",
  7: "aluminum",
  8: "timber",
  9: "other",
  N: "does not apply",
};

/** Item 113. */
export const SCOUR = {
  9: "foundations are on dry land, well above floods",
  8: "stable",
  7: "countermeasures are in place",
  6: "not evaluated",
  5: "stable, with scour within the footings or piles",
  4: "stable, but the foundations need protection",
  3: "scour critical: the foundations would be unstable",
  2: "scour critical: extensive scour has occurred",
  1: "scour critical: about to fail, and closed",
  0: "scour critical: failed, and closed",
  N: "not over a waterway",
  T: "over tidal water, not evaluated, and thought a low risk",
  U: "unknown foundations, not evaluated",
};

/** The same, where the codes were made from SNBI's two items. Scour that was seen is kept only if it is serious. */
export const SNBI_SCOUR = {
  ...SCOUR,
  8: "appraised as stable; lesser scour that was seen (BC11 of 4 or more) is not shown",
  7: "has countermeasures, which may be temporary; it may not have been appraised",
};

/** SNBI's BLR08. */
export const ROUTINE_PERMITS = {
  A: "none is restricted",
  B: "some are restricted",
  C: "all are restricted",
  N: "none is approved on this route",
};
