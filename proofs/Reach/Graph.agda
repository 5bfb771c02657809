{-# OPTIONS --safe #-}

-- Threads that lock contextually, as a graph, and its well-bracketed runs.
module Reach.Graph where

open import Prelude
open import Locks
open import Locks.Sets

-- A node is a state of one thread without its callers. Both threads' nodes are in one graph.
Node : Set
Node = Nat

record Graph : Set₁ where
  field
    Context : Set
    context : Node → Context
    -- The locks that were held when the running procedure was called.
    base : Context → List Name
    held : Node → List Name
    -- A move that is no call.
    Edge : Node → Node → Set
    -- A call, the callee's entry, and the node to which it returns.
    Call : Node → Node → Node → Set
    -- An entry, and a node from which its procedure returns.
    Exit : Node → Node → Set

    base-held : ∀ a → base (context a) ⊆ held a
    edge-context : ∀ {a b} → Edge a b → context a ≡ context b
    edge-locks : ∀ {a b} → Edge a b → held b ⊆ held a ⊎ held a ⊆ held b
    call-base : ∀ {a e r} → Call a e r → held a ⊆ base (context e)
    call-return : ∀ {a e r x} → Call a e r → Exit e x → context a ≡ context r × held a ≈ held r

module Runs (graph : Graph) where
  open Graph graph public

  private variable
    a b c e r x q q′ q″ : Node
    K L : List Name

  infixr 5 _then_

  floor : Node → List Name
  floor a = base (context a)

  -- The edge takes none of the locks L.
  Allowed : List Name → Node → Node → Set
  Allowed L a b = ∀ l → l ∈ held b → l ∈ L → l ∈ held a

  -- One thread moves while the other stands still with the locks L. All its calls return.
  data Solo (L : List Name) : Node → Node → Set where
    stays : Solo L a a
    _then_ : Solo L a b → Solo L b c → Solo L a c
    moves : Edge a b → Allowed L a b → Solo L a b
    returns : Call a e r → Solo L e x → Exit e x → Solo L a r

  -- Both threads move, from the first two nodes to the last two. Calls return in the reverse
  -- order of their making, whichever thread has made them.
  data Joint : Node → Node → Node → Node → Set where
    stays : Joint a q a q
    _then_ : Joint a q b q′ → Joint b q′ c q″ → Joint a q c q″
    swapped : Joint q a q′ b → Joint a q b q′
    moves : Edge a b → Allowed (held q) a b → Joint a q b q
    returns : Call a e r → Joint e q x q′ → Exit e x → Joint a q r q′

  -- That the other thread holds fewer locks never hinders.
  weaken : K ⊆ L → Solo L a b → Solo K a b
  weaken fewer stays = stays
  weaken fewer (one then two) = weaken fewer one then weaken fewer two
  weaken fewer (moves edge allowed) = moves edge λ l i j → allowed l i (fewer l j)
  weaken fewer (returns made inside exit) = returns made (weaken fewer inside) exit

  solo-context : Solo L a b → context a ≡ context b
  solo-context stays = refl
  solo-context (one then two) = trans (solo-context one) (solo-context two)
  solo-context (moves edge _) = edge-context edge
  solo-context (returns made _ exit) = fst (call-return made exit)

  floor-forth : Solo L a b → floor a ⊆ floor b
  floor-forth solo rewrite solo-context solo = ⊆-refl

  floor-back : Solo L a b → floor b ⊆ floor a
  floor-back solo rewrite solo-context solo = ⊆-refl

  alone : Solo (held q) a b → Joint a q b q
  alone stays = stays
  alone (one then two) = alone one then alone two
  alone (moves edge allowed) = moves edge allowed
  alone (returns made inside exit) = returns made (alone inside) exit

  -- Each thread can do its part alone, against the locks that the other's callers hold.
  ownPart : Joint a q b q′ → Solo (floor q) a b
  otherPart : Joint a q b q′ → Solo (floor a) q q′

  ownPart stays = stays
  ownPart (one then two) = ownPart one then weaken (floor-forth (otherPart one)) (ownPart two)
  ownPart (swapped run) = otherPart run
  ownPart (moves edge allowed) = weaken (base-held _) (moves edge allowed)
  ownPart (returns made inside exit) = returns made (ownPart inside) exit

  otherPart stays = stays
  otherPart (one then two) = otherPart one then weaken (floor-forth (ownPart one)) (otherPart two)
  otherPart (swapped run) = ownPart run
  otherPart (moves _ _) = stays
  otherPart (returns made inside _) = weaken (base-held _ ∙ call-base made) (otherPart inside)
