import Tracecert.Renaming
import Tracecert.Trace.Tally
/-! A slot is a name together with its sort. -/
namespace Tracecert

abbrev Slot := NameSort × String

def Event.actor (e : Event) : Slot := (.thread, e.thread)

def Event.target (e : Event) : Slot := (e.op.sort, e.operand)

def slotHash (hash : String → Nat) (slot : Slot) : Nat := hash slot.2 * 4 + slot.1.ctorIdx

def Renaming.move (σ : Renaming) (slot : Slot) : Slot := (slot.1, σ.new slot.1 slot.2)

@[simp] theorem Renaming.move_inj (σ : Renaming) {j k} : σ.move j = σ.move k ↔ j = k := by
  refine ⟨fun same => ?_, congrArg _⟩
  obtain ⟨sort, one⟩ := j
  obtain ⟨_, other⟩ := k
  obtain ⟨rfl, same⟩ := Prod.mk.inj same
  rw [σ.oneToOne sort one other same]

end Tracecert
