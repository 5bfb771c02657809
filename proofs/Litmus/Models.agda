{-# OPTIONS --safe #-}

-- The relations of an execution, and the order that each model keeps within a thread.
-- For ARMv8 the names are those of Arm's model, on explicit accesses of one size.
module Litmus.Models where

open import Prelude
open import Litmus.Syntax
open import Litmus.Threads

Relation : Set
Relation = Event → Event → Bool

infixr 4 _∪_
infixr 6 _∩_
infixr 7 _◃_
infixl 8 _▹_

_∪_ _∩_ : Relation → Relation → Relation
(r ∪ s) a b = r a b ∨ s a b
(r ∩ s) a b = r a b ∧ s a b

-- [S]; r  and  r; [S]
_◃_ : (Event → Bool) → Relation → Relation
(S ◃ r) a b = S a ∧ r a b

_▹_ : Relation → (Event → Bool) → Relation
(r ▹ S) a b = S b ∧ r a b

ext po loc po-loc rf co fr rmw : Relation
ext a b = not (thread a == thread b)
po a b  = thread a == thread b ∧ index a <ᵇ index b
loc a b = M a ∧ M b ∧ location a == location b
po-loc  = po ∩ loc
rf      = W ◃ (loc ∩ λ a b → stamp a == stamp b) ▹ R
co      = W ◃ (loc ∩ λ a b → stamp a <ᵇ stamp b) ▹ W
fr      = R ◃ (loc ∩ λ a b → stamp a <ᵇ stamp b) ▹ W
rmw a b = po a b ∧ pair b =? just (index a)

A Q L : Event → Bool
A e = case ordering e of λ { acquire → true ; _ → false }
Q e = case ordering e of λ { acquire-pc → true ; _ → false }
L e = case ordering e of λ { release → true ; _ → false }

F : (Barrier → Bool) → Event → Bool
F p e = case kind e of λ { (barrier b) → p b ; _ → false }

MFENCE FULL LD ST DSB-ST ISB : Event → Bool
MFENCE = F λ { mfence → true ; _ → false }
FULL   = F λ { dmb-sy → true ; dsb-sy → true ; _ → false }
LD     = F λ { dmb-ld → true ; dsb-ld → true ; _ → false }
ST     = F λ { dmb-st → true ; dsb-st → true ; _ → false }
DSB-ST = F λ { dsb-st → true ; _ → false }
ISB    = F λ { isb → true ; _ → false }

-- Relations within one thread, whose events are given.
module Local (events : List Event) where

  infixr 5 _⨾_
  _⨾_ : Relation → Relation → Relation
  (r ⨾ s) a b = any (λ m → po a m ∧ po m b ∧ r a m ∧ s m b) events

  -- The transitive closure, as far as so many steps.
  closure : Nat → Relation → Relation
  closure zero    r = r
  closure (suc n) r = r ∪ r ⨾ closure n r

  depends : (Value → List Nat) → (Event → Value) → Relation
  depends how what a b = po a b ∧ index a ∈? how (what b)

  addr data′ ctrl pick-addr pick-basic pick-ctrl lrs lwfs dob pob aob bob isb-ob lob pick-lob : Relation
  addr       = depends reads address
  data′      = depends reads content ▹ W
  ctrl       = depends reads control
  pick-addr  = depends picks address
  pick-basic = depends picks content
  pick-ctrl  = depends picks control
  lrs        = W ◃ (po-loc ∩ λ a b → not ((po-loc ▹ W ⨾ po-loc) a b)) ▹ R
  lwfs       = po-loc ▹ W
  dob        = addr ∪ data′ ∪ ctrl ▹ W ∪ (addr ⨾ po) ▹ W ∪ (addr ∪ data′) ⨾ lrs
  pob        = (pick-addr ∪ pick-basic ∪ pick-ctrl ∪ pick-addr ⨾ po) ▹ W
  aob        = rmw ∪ rmw ⨾ lrs ▹ (λ e → A e ∨ Q e)
  bob        = po ▹ FULL ⨾ po ∪ R ◃ po ▹ LD ⨾ po ∪ W ◃ po ▹ ST ⨾ po ▹ W ∪ W ◃ po ▹ DSB-ST ⨾ po
             ∪ L ◃ po ▹ A ∪ (λ e → A e ∨ Q e) ◃ po ∪ po ▹ L
  isb-ob     = (pick-ctrl ∪ pick-addr ⨾ po) ▹ ISB ⨾ po
  lob        = M ◃ (lwfs ∪ dob ∪ pob ∪ aob ∪ bob ∪ isb-ob) ▹ M
  pick-lob   = (pick-basic ⨾ closure (length events) lob) ▹ W

  implied : Relation
  implied = po ▹ MFENCE ⨾ po ∪ locked ◃ po ∪ po ▹ locked

  preserved : Model → Relation
  preserved sc    = po
  preserved tso   = R ◃ po ∪ po ▹ W ∪ implied
  preserved pso   = R ◃ po ∪ po-loc ▹ W ∪ implied
  preserved armv8 = lob ∪ pick-lob
