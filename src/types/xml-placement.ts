/** Where a member stands in XML. By default it is a child element, or one for each item of a list. */
export interface XmlPlacement {
  /** Its name, where that is another than in the other formats. */
  readonly name?: string;
  readonly attribute?: boolean;
  /** It is the text of the element. */
  readonly text?: boolean;
  /** The list or the map has one element, and inside that one of this name for each item. */
  readonly items?: string;
  /** A URI, or "" for none. An element passes it on to the elements inside it. */
  readonly namespace?: string;
}
