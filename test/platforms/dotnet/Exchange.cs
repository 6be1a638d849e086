// `Exchange.exe NAME` writes a sample. With `read`, it reads one from its input and writes what it has understood.
using System;
using System.Collections.Generic;
using System.Runtime.Serialization;
using System.Xml;
using System.Xml.Serialization;

namespace Shop
{
    public enum Color { Red, Green }

    [Flags]
    public enum Days { Monday = 1, Friday = 2 }

    [DataContract(Namespace = "urn:places")]
    public class Address
    {
        [DataMember] public string Street;
        [DataMember] public string City;
    }

    [DataContract, KnownType(typeof(Dog)), KnownType(typeof(Cat))]
    public class Pet
    {
        [DataMember] public string Name;
        [DataMember] public int age;
    }

    [DataContract]
    public class Dog : Pet
    {
        [DataMember] public bool Barks;
    }

    [DataContract(Namespace = "urn:cats")]
    public class Cat : Pet
    {
        [DataMember] public int Lives;
    }

    [DataContract]
    public class Entity
    {
        [DataMember] public long Version;
    }

    [DataContract]
    public class Order : Entity
    {
        [DataMember(Order = 2)] public decimal Amount;
        [DataMember(Order = 1)] public double Weight;
        [DataMember] public string Note;
        [DataMember] public int? Rank;
        [DataMember] public Color Color;
        [DataMember] public Days Days;
        [DataMember] public DateTime Placed;
        [DataMember] public DateTimeOffset Due;
        [DataMember] public byte[] Seal;
        [DataMember] public Address ShipTo;
        [DataMember] public Address BillTo;
        [DataMember] public List<Pet> Pets;
    }

    [DataContract]
    public class Collections
    {
        [DataMember] public List<string> Tags;
        [DataMember] public List<string> Empty;
        [DataMember] public List<string> Missing;
        [DataMember] public List<int?> Gaps;
        [DataMember] public long[] Longs;
        [DataMember] public List<Uri> Links;
        [DataMember] public List<Guid> Ids;
        [DataMember] public List<List<int>> Grid;
        [DataMember] public List<List<Color>> Palettes;
        [DataMember] public List<Color?> Shades;
        [DataMember] public List<Address> Stops;
        [DataMember] public Dictionary<string, int> Stock;
        [DataMember] public Dictionary<string, int?> Limits;
        [DataMember] public Dictionary<int, Address> Depots;
        [DataMember] public Dictionary<string, Pet> Owners;
        [DataMember] public Dictionary<string, List<string>> Aliases;
        [DataMember] public Dictionary<string, Dictionary<string, bool>> Rights;
    }

    [DataContract]
    public class Person
    {
        [DataMember] public string Name;
        [DataMember] public byte[] Photo;
        [DataMember] public Person Boss;
        [DataMember] public List<Person> Team;
        [DataMember] public Dictionary<string, Pet> Pets;
    }

    [XmlType(Namespace = "urn:drawing"), XmlInclude(typeof(Square))]
    public class Shape
    {
        [XmlAttribute] public string Id;
    }

    [XmlType(Namespace = "urn:drawing")]
    public class Square : Shape
    {
        public double Side;
    }

    public class Markup
    {
        [XmlText, XmlAnyElement] public XmlNode[] Nodes;
    }

    [XmlRoot(Namespace = "urn:drawing")]
    public class Drawing
    {
        [XmlAttribute] public int[] Size;
        [XmlAttribute(DataType = "date")] public DateTime Day;
        public DateTime Saved;
        public Color Color;
        public Days Days;
        public int? Layer;
        [XmlElement(IsNullable = true)] public string Author;
        public List<Shape> Shapes;
        [XmlElement("Tag")] public List<string> Tags;
        [XmlElement("Move", typeof(int)), XmlElement("Say", typeof(string))] public List<object> Steps;
        [XmlElement(Namespace = "urn:notes")] public Markup Caption;
        [XmlElement("a b")] public int Odd;
    }

    static class Exchange
    {
        static readonly DateTime Noon = new DateTime(2024, 2, 29, 12, 0, 0, 250, DateTimeKind.Utc);

        static Address Home() => new Address { Street = "Quay 1", City = "Tromsø" };

        static Dog Bruno() => new Dog { Name = "Bruno", age = 4, Barks = true };

        static Cat Miso() => new Cat { Name = "Miso", age = 2, Lives = 7 };

        static Person Staff()
        {
            var boss = new Person { Name = "Kim", Photo = new byte[] { 1, 2 }, Team = new List<Person>() };
            boss.Pets = new Dictionary<string, Pet> { { "Kim", Miso() } };
            boss.Team.Add(new Person { Name = "Kim", Photo = boss.Photo, Boss = boss, Team = boss.Team, Pets = boss.Pets });
            return boss;
        }

        static Markup Caption()
        {
            var document = new XmlDocument();
            document.LoadXml("<b xmlns='urn:html'>bold</b>");
            return new Markup { Nodes = new XmlNode[] { document.CreateTextNode("A & "), document.DocumentElement } };
        }

        static readonly Dictionary<string, object> Samples = new Dictionary<string, object>
        {
            ["order"] = new Order
            {
                Version = 9007199254740993, Amount = 12.50m, Weight = 1e21, Note = " a<b\n", Color = Color.Green,
                Days = Days.Monday | Days.Friday, Placed = Noon,
                Due = new DateTimeOffset(Noon).ToOffset(TimeSpan.FromHours(1)), Seal = new byte[] { 1, 2, 3 },
                ShipTo = Home(), Pets = new List<Pet> { new Pet { Name = "Pip", age = 1 }, Bruno(), Miso(), null },
            },
            ["collections"] = new Collections
            {
                Tags = new List<string> { "a", "", null }, Empty = new List<string>(), Gaps = new List<int?> { 1, null },
                Longs = new long[] { long.MinValue }, Links = new List<Uri> { new Uri("https://example.org/") },
                Ids = new List<Guid> { Guid.Empty },
                Grid = new List<List<int>> { new List<int> { 1, 2 }, new List<int>() },
                Palettes = new List<List<Color>> { new List<Color> { Color.Red } },
                Shades = new List<Color?> { Color.Green, null }, Stops = new List<Address> { Home() },
                Stock = new Dictionary<string, int> { { "a b", 1 }, { "c", 2 } },
                Limits = new Dictionary<string, int?> { { "a", null }, { "b", 3 } },
                Depots = new Dictionary<int, Address> { { 7, Home() } },
                Owners = new Dictionary<string, Pet> { { "Kim", Miso() } },
                Aliases = new Dictionary<string, List<string>> { { "a", new List<string> { "b" } } },
                Rights = new Dictionary<string, Dictionary<string, bool>>
                {
                    { "a", new Dictionary<string, bool> { { "read", true } } },
                },
            },
            ["address"] = Home(),
            ["addresses"] = new List<Address> { Home(), Home() },
            ["pets"] = new List<Pet> { Bruno(), Miso() },
            ["numbers"] = new List<int> { 1, 2 },
            ["dictionary"] = new Dictionary<string, Address> { { "home", Home() } },
            ["text"] = "plain",
            ["references"] = Staff(),
            ["drawing"] = new Drawing
            {
                Size = new[] { 4, 3 }, Day = new DateTime(2024, 2, 29), Saved = Noon, Color = Color.Green,
                Days = Days.Monday | Days.Friday,
                Shapes = new List<Shape> { new Shape { Id = "a" }, new Square { Id = "b", Side = 1.5 } },
                Tags = new List<string> { "x", "y" }, Steps = new List<object> { 1, "hi", 2 }, Caption = Caption(), Odd = 5,
            },
        };

        static void Main(string[] args)
        {
            var sample = Samples[args[0]];
            var reads = args.Length > 1;
            var input = Console.OpenStandardInput();
            var output = Console.OpenStandardOutput();
            if (sample is Drawing)
            {
                var serializer = new XmlSerializer(sample.GetType());
                using (var writer = XmlWriter.Create(output))
                    serializer.Serialize(writer, reads ? serializer.Deserialize(input) : sample);
                return;
            }
            var settings = new DataContractSerializerSettings { PreserveObjectReferences = sample is Person };
            var contract = new DataContractSerializer(sample.GetType(), settings);
            contract.WriteObject(output, reads ? contract.ReadObject(input) : sample);
        }
    }
}
