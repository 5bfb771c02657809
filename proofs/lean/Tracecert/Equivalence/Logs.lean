import Tracecert.Relations
import Tracecert.Equivalence.Check
/-! What the checkers for the two built-in relations share. -/
namespace Tracecert

theorem Event.less_asymmetric {a b : Event} (less : a.less b) : ¬ b.less a := by
  simp only [Event.less, decide_eq_true_eq] at *
  exact List.lt_asymm less

/-- Lean's own hash of a text is opaque to its kernel, which gets this one. -/
def noHash (_ : String) : Nat := 0

def quickHash (name : String) : Nat := (name.hash >>> 16).toNat

end Tracecert
