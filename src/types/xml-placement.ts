/** Where a member stands in XML. By default it is a child element, or one for each item of a list. */
export interface XmlPlacement {
  /** Its name, where that is another than in the other formats. */
  readonly name?: string;
  readonly attribute?: boolean;
  /** It is the text of the element. */
  readonly text?: boolean;
  /** It is a string with all the content of the element, as XML. */
  readonly inner?: boolean;
  /** It is a list of a union with named members: the child elements in their order, each named for its member. */
  readonly choice?: boolean;
  /** Its list of scalars is one text, with spaces between the items. */
  readonly list?: boolean;
  /** Its dates are written as RSS has them: `Thu, 29 Feb 2024 09:30:00 GMT`. */
  readonly rfc5322?: boolean;
  /** The list or the map has one element, and inside that one of this name for each item. */
  readonly items?: string;
  /** A URI, or "" for none. An element passes it on to the elements inside it. */
  readonly namespace?: string;
  /** Under `dataContract`: the `Order` of its `DataMember`. */
  readonly order?: number;
}
