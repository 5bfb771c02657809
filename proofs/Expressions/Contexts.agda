{-# OPTIONS --safe #-}

-- The language of an expression under a relation that depends on a context (Definitions 5.44 to
-- 5.50 of the thesis). Definitions only.
module Expressions.Contexts where

open import Prelude
open import Prelude.Table using (at)
open import Expressions
open import Trace using (Independence)

threads : Expr → List Expr
threads (e ∥ f) = threads e ++ threads f
threads e = e ∷ []

-- An ordinary word for each thread.
data Sources : List Expr → List Word → Set where
  [] : Sources [] []
  _∷_ : ∀ {e es u us} → Language never e u → Sources es us → Sources (e ∷ es) (u ∷ us)

-- The relation need not be symmetric: independent c a b says that ab may become ba in c.
module InContext (relation : Independence Nat) where
  open Independence relation

  -- Definition 5.50: the letter overtakes those before it in one word, and leaves the other.
  data Takes (c : Context) (a : Nat) : Word → Word → Set where
    first : ∀ {u} → Takes c a (a ∷ u) u
    past : ∀ {b u v} → So (independent c b a) → Takes (next c b) a u v → Takes c a (b ∷ u) (b ∷ v)

  -- Definition 5.45: one thread runs the letter.
  data Picks (c : Context) (a : Nat) : List Word → List Word → Set where
    this : ∀ {u v us} → Takes c a u v → Picks c a (u ∷ us) (v ∷ us)
    other : ∀ {u us vs} → Picks c a us vs → Picks c a (u ∷ us) (u ∷ vs)

  -- Definition 5.46.
  data Runs (c : Context) (us : List Word) : Word → Set where
    end : So (all null us) → Runs c us []
    step : ∀ {a vs w} → Picks c a us vs → Runs (next c a) vs w → Runs c us (a ∷ w)

  HasWord : Expr → Word → Set
  HasWord e w = ∃ λ us → Sources (threads e) us × Runs start us w

-- The relation of a .rel file: for each context, the next one and the overtakers of each letter.
tabled : List (List Nat) → List (List Word) → Independence Nat
tabled targets swaps = record
  { Context = Nat
  ; start = 0
  ; next = λ c → at 0 (row targets c)
  ; independent = λ c → overtakers (row swaps c)
  }

-- A relation on events, for the letters that number a list of them.
numbered : {Event : Set} → List Event → Independence Event → Independence Nat
numbered alphabet relation = record
  { Context = Context
  ; start = start
  ; next = λ c a → maybe c (next c) (alphabet ! a)
  ; independent = λ c a b →
    maybe false (λ x → maybe false (independent c x) (alphabet ! b)) (alphabet ! a)
  }
  where open Independence relation
