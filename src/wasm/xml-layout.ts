// The numbers that TypeScript and AssemblyScript must agree on for XML, beyond those of layout.ts.

/** Byte offsets in the settings of a plan. Those before `Seed` are addresses. */
export const enum XmlSetting {
  /** The entry of the root element. */
  Root = 0,
  /** A node whose name table leads from a URI to its namespace, which is an entry. */
  Namespaces = 4,
  NoNamespace = 8,
  Xsi = 12,
  /** That of `z:Id` and `z:Ref`. */
  Serialization = 16,
  Xml = 20,
  /** Entries that are only labels: what stands before the root, in its tag, and for one level of indentation. */
  Prologue = 24,
  RootAttributes = 28,
  Indent = 32,
  /** A node whose entries' labels are the names on the way to a stream's records. */
  Path = 36,
  /** Labels again: the end of a nil element, and a start tag with the prefixes that inner XML may use. */
  Nil = 40,
  Scope = 44,
  /** For hashing names from the input. */
  Seed = 48,
  /** The depth of the root, for indentation. */
  Depth = 52,
  MaxDepth = 56,
  /** Nonzero where some member is inner XML. */
  HasInner = 60,
  /** Nonzero where a text may be a reference to an earlier one. */
  SharesTexts = 64,
  Size = 68,
}

/** More byte offsets in an entry. An element's label is `name>`, and an attribute's ` name="`. */
export const enum XmlEntry {
  Flags = 20,
  /** Or 0, for that of the element around it. */
  Namespace = 24,
  /** The entry of a collection's items, where the member names them; of a repeated element; or of an attribute as a nil element. */
  Items = 28,
  /** In the entry of a namespace: that of its `prefix:`, or 0. */
  Prefix = Items,
  /** In the entry of a choice's variant: its first alternative. The others follow, in the order of its tag's values. */
  Alternatives = Items,
  /** For `xsi:type`, where the class has a namespace of its own: an entry of that, whose label also declares it. */
  Declaring = 12,
}

/** More byte offsets in the entry of an alternative: one name in a choice. Its node is the element's content. */
export const enum AlternativeField {
  Variant = 32,
  /** Where the record has the tag that the name stands for, and the index of that value. */
  TagSlot = 36,
  Tag = 40,
  Size = 48,
}

export const enum XmlFlag {
  Attribute = 1,
  Text = 2,
  /** A list with an element for each item, and none of its own. */
  Repeated = 4,
  /** Where the input has nothing for it, it is an empty list, an empty text or a null attribute. */
  Implied = 8,
  /** Such a value has to be marked in the output, since nothing would be read as something else. */
  Marked = 16,
  /** A nil element is the list, and not an item. */
  NilIsList = 32,
  /** Its label and its namespace are enough to know it by. */
  Predictable = 64,
  /** An item or a root that is read under any name. */
  AnyName = 128,
  NamesClass = 256,
  /** A text for which nothing or white space is a value. */
  MayBeBlank = 512,
  /** A repeated member whose elements have the names of its alternatives. */
  Choice = 1024,
  Alternative = 2048,
  /** An alternative whose variant is a record around the content, which has the last slot. */
  Wrapped = 4096,
  /** A tag that is the name of its element; or an alternative that stands for such a tag. */
  NamesElement = 8192,
  /** Its value is a name in a namespace. */
  Qualified = 16384,
  NilIsAbsent = 32768,
  BlankIsAbsent = 65536,
  BlankIsNull = 131072,
  MayCountAsAbsent = NilIsAbsent | BlankIsAbsent | BlankIsNull,
}

/** Node flags, from NodeFlag.Own on. */
export const enum XmlNodeFlag {
  /** Record: a collection with its id, which share one element. */
  Identified = 16,
  /** Record: some member is repeated or implied. */
  NeedsClosing = 32,
  HasAttributes = 64,
  /** Union: its variants are told apart by their text. */
  Textual = 128,
  /** Record: it stands for an earlier object. */
  Reference = 256,
  /** Array, Tuple: one text with spaces between its items. Date: that of RFC 5322. String: inner XML. */
  Spelled = 512,
  /** Record: its text is inner XML. */
  HasInner = 1024,
  /** It holds null, and no value of it is blank. */
  BlankIsNull = 2048,
}

/** More byte offsets in a node. */
export const enum XmlNode {
  /** Array, Map: the entry of an item. Record: the entry of its text, or 0. */
  Inner = 32,
  /** Map: the record of an entry. */
  Pair = 36,
  /** Map: a record with the map as its rest. Enum: a twin whose labels are names. */
  Named = 40,
}

/** Name tables lead to claims, since several members may share a local name. */
export const enum ClaimField {
  Entry = 0,
  Namespace = 4,
  /** Attribute, Text, Choice or Alternative; or none for a member that is read from both an element and an attribute. */
  Flags = 8,
  Next = 12,
  Size = 16,
}

/** The marks of a document so far. */
export const enum XmlMark {
  Started = 1,
  HadDoctype = 2,
  HadRoot = 4,
  /** A stream has come to an element in which its records would stand. */
  FoundParent = 8,
  FoundRecord = 16,
  /** An element has the name of the records, and is not on the path. */
  FoundElsewhere = 32,
}

export const enum XmlLimit {
  Attributes = 1024,
  Bindings = 4096,
  /** How much more than its own size an input may add by text that is taken twice. */
  AddedText = 1048576,
}

/** Byte offsets from Address.Aside: why the writer has no form for a value. */
export const enum XmlRefusal {
  Status = 0,
  Offset = 4,
}

export const enum XmlStatus {
  ExpectedName = -2,
  ExpectedTagEnd = -3,
  ExpectedEquals = -4,
  ExpectedQuote = -5,
  ExpectedRoot = -6,
  WrongEndTag = -7,
  WrongRoot = -8,
  RepeatedAttribute = -9,
  BadReference = -10,
  UnknownEntity = -11,
  BadCharacter = -12,
  BadComment = -13,
  BadMarkup = -14,
  BadDeclaration = -15,
  MisplacedDeclaration = -16,
  UnboundPrefix = -17,
  BadBinding = -18,
  TooManyAttributes = -19,
  TooManyBindings = -20,
  TooMuchAddedText = -21,
  /** Only the writer has these two. */
  BadListItem = -22,
  BadMailDate = -23,
}
