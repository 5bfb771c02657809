{-# OPTIONS --safe #-}

-- What it means that a memory model allows a final state of a litmus test.
module Litmus where

open import Prelude
open import Litmus.Syntax public
open import Litmus.Threads public
open import Litmus.Models

data Path (events : List Event) (r : Relation) : Event → Event → Set where
  edge   : ∀ {a b} → a ∈ events → b ∈ events → So (r a b) → Path events r a b
  _then_ : ∀ {a b c} → Path events r a b → Path events r b c → Path events r a c

Acyclic : List Event → Relation → Set
Acyclic events r = ∀ e → ¬ Path events r e e

accessesOf : List State → List Event
accessesOf = filter M ∘ concatMap (reverse ∘ trace)

coherence : Relation
coherence = po-loc ∪ rf ∪ co ∪ fr

orderedBefore : Model → List State → Relation
orderedBefore model ends = ext ∩ (rf ∪ co ∪ fr) ∪ po ∩ preserved
  where
  preserved : Relation
  preserved a b = Local.preserved (maybe [] trace (ends ! thread a)) model a b

-- Each location exists and has one size, co is total, and a read has the value of its source.
wellFormed : List (Word × Word) → List Event → Bool
wellFormed memory es = all valid es ∧ pairwise compatible es
  where
  valid : Event → Bool
  valid e with find (location e) memory
  ... | nothing      = false
  ... | just initial =
    if stamp e == 0 then R e ∧ word (content e) == fit (size e) initial
    else W e ∨ any (λ w → rf w e ∧ word (content w) == word (content e)) es

  compatible : Relation
  compatible a b = loc a b ⇒ size a == size b ∧ not (W a ∧ W b ∧ stamp a == stamp b)

-- rmw & (fre; coe) is empty. Arm's model exempts a pair with a write of its own thread inside.
atomic : Model → List Event → Bool
atomic model es = all (λ r → all (λ w → rmw r w ⇒ not (split ext r w) ∨ exempt model r w) es) es
  where
  split : Relation → Relation
  split whose r w = any (λ x → whose r x ∧ fr r x ∧ co x w) es

  exempt : Model → Relation
  exempt armv8 = split po
  exempt _     = λ _ _ → false

observe : List (Word × Word) → List State → List Event → Place → Word
observe _ ends _ (in-register t r type) =
  cast type (maybe 0 (λ s → word (evaluate s (register r))) (ends ! t))
observe memory _ es (in-memory x type) =
  cast type (maybe (fromMaybe 0 (find x memory)) (word ∘ content) (filter last es ! 0))
  where
  last : Event → Bool
  last w = W w ∧ location w == x ∧ not (any (co w) es)

-- The threads run to their ends, their events satisfy the axioms, and this is the final state.
record Allowed (t : Test) (final : List Word) : Set where
  constructor allowed
  open Test t
  field
    steps     : Nat
    given     : List Answers
    ends      : List State
    runs      : runAll steps 0 threads given ≡ just ends
    formed    : So (wellFormed memory (accessesOf ends))
    internal  : Acyclic (accessesOf ends) coherence
    external  : Acyclic (accessesOf ends) (orderedBefore model ends)
    atomicity : So (atomic model (accessesOf ends))
    kept      : So (holds filterKeeps (map (observe memory ends (accessesOf ends)) filterPlaces))
    ending    : map (observe memory ends (accessesOf ends)) places ≡ final
