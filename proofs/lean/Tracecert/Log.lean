import Tracecert.Text
/-! Recorded executions: events, how they are written down, and their order. Definitions only. -/
namespace Tracecert

inductive Op
  | acq | begin | branch | commit | «end» | fork | join | null
  | r | racq | rel | req | rmw | rrel | vr | vw | w
  deriving DecidableEq, Inhabited

/-- A missing operand or value is the empty text. -/
structure Event where
  thread : String
  op : Op
  operand : String
  location : String
  value : String
  deriving DecidableEq, Inhabited

def Op.spelled : String → Op
  | "r" => r | "w" => w | "acq" => acq | "rel" => rel | "req" => req | "fork" => fork
  | "join" => join | "vr" => vr | "vw" => vw | "rmw" => rmw | "racq" => racq | "rrel" => rrel
  | "commit" => commit | "begin" => begin | "end" => «end» | "branch" => branch | _ => null

/-- Each line of the text is an event, written `thread|op|operand|location|value`. -/
def events (text : String) : List Event :=
  (text.splitOn "\n").map fun line =>
    match line.splitOn "|" with
    | [thread, op, operand, location, value] => ⟨thread, .spelled op, operand, location, value⟩
    | _ => default

/-- A run of digits becomes '0', its length and its digits, all without leading zeros. -/
def numbersAsNumbers (digits : List Nat) : List Nat → List Nat
  | [] => number digits
  | c :: rest =>
    if '0'.toNat ≤ c ∧ c ≤ '9'.toNat then numbersAsNumbers (digits ++ [c]) rest
    else number digits ++ c :: numbersAsNumbers [] rest
where
  number (digits : List Nat) : List Nat :=
    let significant := digits.dropWhile (· == '0'.toNat)
    if digits.isEmpty then [] else '0'.toNat :: significant.length :: significant

/-- By thread, with numbers as numbers and then as written; then by op, alphabetically. -/
def Event.sortKey (e : Event) : List Nat :=
  let name := e.thread.toByteArray.data.toList.map UInt8.toNat
  (numbersAsNumbers [] name).map (· + 1) ++ 0 :: name.map (· + 1) ++ [0, e.op.ctorIdx]

/-- Events that agree in thread and op are dependent, so no normal form depends on their order. -/
def Event.less (a b : Event) : Bool := a.sortKey < b.sortKey

def Op.writes : Op → Bool | w | vw | rmw => true | _ => false
def Op.onlyReads : Op → Bool | r | vr => true | _ => false
def Op.commits : Op → Bool | commit => true | _ => false
def Op.locksExclusively : Op → Bool | acq | rel => true | _ => false
def Op.locksShared : Op → Bool | racq | rrel => true | _ => false
def Op.locks (op : Op) : Bool := op.locksExclusively || op.locksShared
def Op.forksOrJoins : Op → Bool | fork | join => true | _ => false

end Tracecert
