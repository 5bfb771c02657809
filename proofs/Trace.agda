{-# OPTIONS --safe #-}

-- Generalised Mazurkiewicz traces, as chapter 4 of Hendrik Maarand's thesis "Operational
-- Semantics of Weak Sequential Composition" defines them. Definitions only.
module Trace where

open import Prelude

-- Independence that may depend on the prefix. A context is what the relation remembers of it;
-- remembering the whole prefix gives the thesis's form.
record Independence (Letter : Set) : Set₁ where
  no-eta-equality
  field
    Context : Set
    start : Context
    next : Context → Letter → Context
    independent : Context → Letter → Letter → Bool

-- Ordinary traces: the prefix does not matter.
fixed : {Letter : Set} → (Letter → Letter → Bool) → Independence Letter
fixed relation =
  record { Context = ⊤ ; start = tt ; next = λ _ _ → tt ; independent = λ _ → relation }

module Traces {Letter : Set} (relation : Independence Letter) where
  open Independence relation public

  infix 4 _∼_ _∼[_]_

  Word : Set
  Word = List Letter

  run : Context → Word → Context
  run = foldl next

  I : Context → Letter → Letter → Set
  I c a b = So (independent c a b)

  -- Definitions 4.1 and 4.2: the least equivalence that swaps adjacent independent letters.
  data Equivalent (c : Context) : Word → Word → Set where
    swap : ∀ u a b v → I (run c u) a b → Equivalent c (u ++ a ∷ b ∷ v) (u ++ b ∷ a ∷ v)
    ∼-refl : ∀ {u} → Equivalent c u u
    ∼-sym : ∀ {u v} → Equivalent c u v → Equivalent c v u
    ∼-trans : ∀ {u v w} → Equivalent c u v → Equivalent c v w → Equivalent c u w

  _∼[_]_ : Word → Context → Word → Set
  u ∼[ c ] v = Equivalent c u v

  _∼_ : Word → Word → Set
  u ∼ v = u ∼[ start ] v

  -- Definition 4.3.
  Consistent : Set
  Consistent = ∀ {u v a b} → u ∼ v → I (run start u) a b → I (run start v) a b

  -- What §4.2 asks of one context: an independence relation, with Definition 4.4.
  record CoherentAt (c : Context) : Set where
    field
      irreflexive : ∀ {a} → ¬ I c a a
      symmetric : ∀ {a b} → I c a b → I c b a
      coherence₁ : ∀ {a b d} → I c a b → I (next c a) b d → I (next c b) a d → I c a d
      coherence₂ : ∀ {a b d} → I c a b → I c b d → I c a d → I (next c b) a d
      coherence₃ : ∀ {a b d} → I c a b → I c b d → I (next c b) a d → I c a d

  Coherent : Set
  Coherent = ∀ u → CoherentAt (run start u)

  module NormalForms (_≺_ : Letter → Letter → Bool) where

    -- Definition 4.5.
    Step : Context → Word → Set
    Step c s = s ≢ [] × Pairwise (λ a b → So (a ≺ b) × I c a b) s

    -- Definition 4.6: each letter of the next step depends on a letter of this one.
    SupportsNext : Context → Word → List Word → Set
    SupportsNext c s [] = ⊤
    SupportsNext c s (t ∷ _) = All (λ a → Any (λ b → ¬ I c b a) s) t

    -- Definition 4.7.
    FoataFrom : Context → List Word → Set
    FoataFrom c [] = ⊤
    FoataFrom c (s ∷ steps) = Step c s × SupportsNext c s steps × FoataFrom (run c s) steps

    Foata : List Word → Set
    Foata = FoataFrom start

    -- A prefix, last letter first, each letter with the context before it.
    Past : Set
    Past = List (Context × Letter)

    -- Definition 4.25.
    Supports : Past → Letter → Set
    Supports [] a = ⊤
    Supports ((c , b) ∷ past) a = I c b a → So (b ≺ a) × Supports past a

    -- Definition 4.26.
    LexFrom : Past → Context → Word → Set
    LexFrom past c [] = ⊤
    LexFrom past c (a ∷ w) = Supports past a × LexFrom ((c , a) ∷ past) (next c a) w

    Lex : Word → Set
    Lex = LexFrom [] start

    record IsFoataFormOf (w : Word) (steps : List Word) : Set where
      field
        equivalent : w ∼ concat steps
        normal : Foata steps
        unique : ∀ other → w ∼ concat other → Foata other → other ≡ steps

    record IsLexFormOf (w form : Word) : Set where
      field
        equivalent : w ∼ form
        normal : Lex form
        unique : ∀ other → w ∼ other → Lex other → other ≡ form
