{-# OPTIONS --safe #-}

open import Prelude
open import Relational.Program

-- What the facts of a case tell of sources and values. To assume a condition's truth does not give
-- it a value, so a value that is computed from itself stays unknown.
module Relational.Knowledge (code : Program) where

open import Prelude.Evidence
open import Prelude.Map id
open import Prelude.Table
open import Relational.Words

open Event
open Execution
open Program code
open Semantics code

data Info : Set where
  unknown : Info
  onlyTruth : Bool → Info
  exactly : Word → Info

truthOf : Info → Maybe Bool
truthOf unknown = nothing
truthOf (onlyTruth b) = just b
truthOf (exactly v) = just (not (v == 0))

wordOf : Info → Maybe Word
wordOf (exactly v) = just v
wordOf _ = nothing

Pending : Set
Pending = ∃ λ t → ∃ λ v → valueAt t ≡ v

record Knowledge : Set where
  no-eta-equality
  pattern
  constructor knowledge
  field
    infos : Map Info
    origins : Map Nat
    pending : List Pending          -- the values that are not known exactly
    progress : Nat
    contradicted : Bool

open Knowledge public

info : Knowledge → Nat → Info
info k t = fromMaybe unknown (lookup t (infos k))

sourceOf : Knowledge → Nat → Maybe Nat
sourceOf k r = lookup r (origins k)

private
  applied : Operator → Info → Info → Info
  applied op (exactly a) (exactly b) = exactly (compute op a b)
  applied _ _ _ = unknown

  common : Maybe Bool → Maybe Bool → Info
  common (just true) (just true) = onlyTruth true
  common (just false) (just false) = onlyTruth false
  common _ _ = unknown

  -- The value of a choice, from whether it is reached and whether it holds.
  decided : Maybe Bool → Maybe Bool → Info
  decided (just false) _ = exactly 0
  decided (just true) (just b) = exactly (bit b)
  decided _ _ = unknown

  derive : Knowledge → Nat → Value → Info
  derive k t (constant c) = exactly c
  derive k t (loaded r) =
    maybe (decided (truthOf (info k (guard (eventAt r)))) nothing) (info k ∘ written) (sourceOf k r)
  derive k t (choice reached) = decided (truthOf (info k reached)) (truthOf (info k t))
  derive k t (select c x y) = maybe (common (truthOf (info k x)) (truthOf (info k y)))
    (λ b → info k (if b then x else y)) (truthOf (info k c))
  derive k t (apply op x y) = applied op (info k x) (info k y)

  opposite : Maybe Bool → Maybe Bool → Bool
  opposite (just true) (just false) = true
  opposite (just false) (just true) = true
  opposite _ _ = false

  improves : Info → Info → Bool
  improves unknown _ = false
  improves _ unknown = true
  improves (exactly _) (onlyTruth _) = true
  improves _ _ = false

  merge : Nat → Info → Info → Knowledge → Knowledge
  merge t new old k@(knowledge is os ps n c) =
    if opposite (truthOf new) (truthOf old) then knowledge is os ps n true
    else if improves new old then knowledge (insert t new is) os ps (suc n) c
    else k

  learn : Nat → Info → Knowledge → Knowledge
  learn t new k = merge t new (info k t) k

  pass : List Pending → Knowledge → Knowledge
  pass [] k = k
  pass ((t , v , _) ∷ rest) k = pass rest (learn t (derive k t v) k)

  prune : Knowledge → Knowledge
  prune k@(knowledge is os ps n c) =
    knowledge is os (filter (λ p → not (isJust (wordOf (info k (fst p))))) ps) n c

  passes : (fuel before : Nat) → Knowledge → Knowledge
  passes zero _ k = k
  passes (suc fuel) before k =
    if progress k == before then k else passes fuel (progress k) (prune (pass (pending k) k))

  -- Each pass but the last learns something, and a value can be learned only twice.
  propagate : Knowledge → Knowledge
  propagate k = passes (2 + 2 * length (pending k)) (suc (progress k)) k

  withSource : Nat → Nat → Knowledge → Knowledge
  withSource r w (knowledge is os ps n c) = knowledge is (insert r w os) ps n c

  guardOf : Nat → Knowledge → Knowledge
  guardOf e = learn (guard (eventAt e)) (onlyTruth true)

  blank : Knowledge
  blank = knowledge empty empty (tabulate (length values) λ t → t , valueAt t , refl) 0 false

atStart : Knowledge
atStart = propagate blank

tell : Fact → Knowledge → Knowledge
tell (truth t b) k = propagate (learn t (onlyTruth b) k)
tell (reads r w) k = propagate (guardOf r (guardOf w (withSource r w k)))
tell _ k = k

private
  equalWords : Bool → Info → Info → Bool
  equalWords _ (exactly a) (exactly b) = a == b
  equalWords otherwise _ _ = otherwise

  hasTruth : Bool → Bool → Maybe Bool → Bool
  hasTruth otherwise _ nothing = otherwise
  hasTruth _ true (just b) = b
  hasTruth _ false (just b) = not b

  -- The answer to a question that the case leaves open is the first argument.
  ask : Bool → Knowledge → Fact → Bool
  ask otherwise k (truth t b) = hasTruth otherwise b (truthOf (info k t))
  ask otherwise k (same t u) = t == u ∨ equalWords otherwise (info k t) (info k u)
  ask otherwise k (reads r w) = maybe otherwise (_== w) (sourceOf k r)
  ask otherwise k (pair _ _ _ _) = otherwise

surely possibly : Knowledge → Fact → Bool
surely = ask false
possibly k f@(reads r w) = ask true k f ∧ met (ask true k) (mayRead r w)
possibly k f = ask true k f

met-mono : ∀ {f g} → (∀ fact → So (f fact) → So (g fact)) → ∀ c → So (met f c) → So (met g c)
met-mono more (when b) ok = ok
met-mono more (given fact) ok = more fact ok
met-mono {f} more (c & d) ok =
  ∧-intro (met-mono more c (∧-left (met f c) ok)) (met-mono more d (∧-right (met f c) ok))
met-mono {f} more (c ∣ d) ok with ∨-split (met f c) ok
... | inl left = ∨-left _ (met-mono more c left)
... | inr right = ∨-right _ (met-mono more d right)

Describes : Execution → Nat → Info → Set
Describes X t unknown = ⊤
Describes X t (onlyTruth b) = holds X t ≡ b
Describes X t (exactly v) = value X t ≡ v × Computed X t

record Fits (X : Execution) (k : Knowledge) : Set where
  constructor fits
  field
    described : ∀ t → Describes X t (info k t)
    same-source : ∀ r {w} → sourceOf k r ≡ just w → source X r ≡ just w
    uncontradicted : ¬ So (contradicted k)

open Fits public

truth-sound : ∀ {X t b} i → Describes X t i → truthOf i ≡ just b → holds X t ≡ b
truth-sound (onlyTruth _) d refl = d
truth-sound (exactly _) (eq , _) refl = cong (λ v → not (v == 0)) eq

module _ {X : Execution} (candidate : Candidate X) where

  readable : ∀ {r w} → source X r ≡ just w → So (met (X ⊨_) (mayRead r w))
  readable {r} found = subst (So ∘ sourced X r) found (snd candidate r)

  -- What it takes for a read to have a source.
  reading : ∀ {r w} → source X r ≡ just w → So (isJust (stores (eventAt w))) ×
    So (isJust (loads (eventAt r))) × So (holds X (guard (eventAt r))) × So (holds X (guard (eventAt w)))
  reading {r} {w} found =
    let can = ∧-left (met (X ⊨_) (canRead (eventAt r) (eventAt w))) (readable found)
        writes , rest = ∧-split (isJust (stores (eventAt w))) can
        loading , rest = ∧-split (isJust (loads (eventAt r))) rest
        first , second = ∧-split (met (X ⊨_) (happens (eventAt r)))
          (∧-right (met (X ⊨_) (alike (address (eventAt r)) (address (eventAt w)))) rest)
    in writes , loading , =?-sound _ true first , =?-sound _ true second

  private
    known : ∀ {k} → Fits X k → ∀ t {b} → truthOf (info k t) ≡ just b → holds X t ≡ b
    known {k} f t = truth-sound (info k t) (described f t)

    copy : ∀ {t u} i → value X t ≡ value X u → (All (Computed X) (u ∷ []) → Computed X t) →
      Describes X u i → Describes X t i
    copy unknown _ _ _ = tt
    copy (onlyTruth _) eq _ d = trans (cong (λ v → not (v == 0)) eq) d
    copy (exactly _) eq from (d , c) = trans eq d , from λ { here → c }

    derive-sound : ∀ {k} → Fits X k → ∀ t v → value X t ≡ result X t v →
      (All (Computed X) (operands X v) → Computed X t) → Describes X t (derive k t v)
    derive-sound f t (constant c) eq from = eq , from λ ()
    derive-sound {k} f t (loaded r) eq from with sourceOf k r in origin
    ... | just w rewrite same-source f r origin = copy _ eq from (described f (written w))
    ... | nothing with truthOf (info k (guard (eventAt r))) in guarded
    ...   | nothing = tt
    ...   | just true = tt
    ...   | just false with source X r in actual
    ...     | nothing = eq , from λ ()
    ...     | just w = clash (fst (snd (snd (reading actual)))) (known f _ guarded)
    derive-sound {k} f t (choice reached) eq from
      with truthOf (info k reached) in first | truthOf (info k t) in second
    ... | nothing | _ = tt
    ... | just false | _ = trans eq (cong (λ b → bit (b ∧ holds X t)) (known f _ first)) , from λ ()
    ... | just true | nothing = tt
    ... | just true | just b =
      trans eq (cong bit (cong₂ _∧_ (known f _ first) (known f _ second))) , from λ ()
    derive-sound {k} f t (select c x y) eq from with truthOf (info k c) in condition
    ... | just b rewrite known f c condition = copy _ eq from (described f _)
    ... | nothing = alike-truths _ _ (known f x) (known f y)
      where
      either : ∀ {b} → holds X x ≡ b → holds X y ≡ b → ∀ h → holds X (if h then x else y) ≡ b
      either p _ true = p
      either _ q false = q

      alike-truths : ∀ m n → (∀ {b} → m ≡ just b → holds X x ≡ b) →
        (∀ {b} → n ≡ just b → holds X y ≡ b) → Describes X t (common m n)
      alike-truths nothing _ _ _ = tt
      alike-truths (just true) nothing _ _ = tt
      alike-truths (just false) nothing _ _ = tt
      alike-truths (just true) (just false) _ _ = tt
      alike-truths (just false) (just true) _ _ = tt
      alike-truths (just true) (just true) p q =
        trans (cong (λ v → not (v == 0)) eq) (either (p refl) (q refl) (holds X c))
      alike-truths (just false) (just false) p q =
        trans (cong (λ v → not (v == 0)) eq) (either (p refl) (q refl) (holds X c))
    derive-sound {k} f t (apply op x y) eq from
      with info k x | described f x | info k y | described f y
    ... | unknown | _ | _ | _ = tt
    ... | onlyTruth _ | _ | _ | _ = tt
    ... | exactly _ | _ | unknown | _ = tt
    ... | exactly _ | _ | onlyTruth _ | _ = tt
    ... | exactly _ | p , c | exactly _ | q , d =
      trans eq (cong₂ (compute op) p q) , from λ { here → c ; (there here) → d }

    opposite-sound : ∀ {h : Bool} m n → (∀ {b} → m ≡ just b → h ≡ b) → (∀ {b} → n ≡ just b → h ≡ b) →
      ¬ So (opposite m n)
    opposite-sound (just true) (just false) p q _ = clash (p refl) (q refl)
    opposite-sound (just false) (just true) p q _ = clash (q refl) (p refl)

    learn-sound : ∀ {k} t new → Describes X t new → Fits X k → Fits X (learn t new k)
    learn-sound {k@(knowledge is _ _ _ _)} t new d f
      with opposite (truthOf new) (truthOf (info k t)) in clashes | improves new (info k t)
    ... | true | _ = ⊥-elim (opposite-sound _ _ (truth-sound new d) (known f t) clashes)
    ... | false | false = f
    ... | false | true = fits after (same-source f) (uncontradicted f)
      where
      after : ∀ u → Describes X u (fromMaybe unknown (lookup u (insert t new is)))
      after u rewrite lookup-insert u t new is with u == t in eq
      ... | true rewrite ==-sound u t eq = d
      ... | false = described f u

    pass-sound : ∀ ps {k} → Fits X k → Fits X (pass ps k)
    pass-sound [] f = f
    pass-sound ((t , _ , refl) ∷ rest) f =
      pass-sound rest (learn-sound t _ (derive-sound f t (valueAt t) (fst candidate t) computed) f)

    prune-sound : ∀ {k} → Fits X k → Fits X (prune k)
    prune-sound {knowledge _ _ _ _ _} (fits d s u) = fits d s u

    passes-sound : ∀ fuel before {k} → Fits X k → Fits X (passes fuel before k)
    passes-sound zero _ f = f
    passes-sound (suc fuel) before {k} f with progress k == before
    ... | true = f
    ... | false = passes-sound fuel _ (prune-sound (pass-sound (pending k) f))

    propagate-sound : ∀ {k} → Fits X k → Fits X (propagate k)
    propagate-sound {k} = passes-sound (2 + 2 * length (pending k)) (suc (progress k))

    withSource-sound : ∀ {k r w} → source X r ≡ just w → Fits X k → Fits X (withSource r w k)
    withSource-sound {knowledge _ os _ _ _} {r} {w} found (fits d s u) = fits d after u
      where
      after : ∀ e {v} → lookup e (insert r w os) ≡ just v → source X e ≡ just v
      after e rewrite lookup-insert e r w os with e == r in eq
      ... | true rewrite ==-sound e r eq = trans found
      ... | false = s e

  atStart-sound : Fits X atStart
  atStart-sound = propagate-sound {blank} (fits (λ _ → tt) (λ _ ()) λ ())

  tell-sound : ∀ fact {k} → So (X ⊨ fact) → Fits X k → Fits X (tell fact k)
  tell-sound (truth t b) ok f = propagate-sound (learn-sound t (onlyTruth b) (=?-sound _ b ok) f)
  tell-sound (reads r w) ok f =
    let found = =?-sound (source X r) (just w) ok
        _ , _ , first , second = reading found
    in propagate-sound (learn-sound (guard (eventAt r)) (onlyTruth true) first
         (learn-sound (guard (eventAt w)) (onlyTruth true) second (withSource-sound found f)))
  tell-sound (same _ _) _ f = f
  tell-sound (pair _ _ _ _) _ f = f

  private
    -- The case gives the true answer, or leaves the question open.
    ask-sound : ∀ {k} → Fits X k → ∀ o fact → ask o k fact ≡ (X ⊨ fact) ⊎ ask o k fact ≡ o
    ask-sound {k} f o (truth t b) with truthOf (info k t) in found
    ... | nothing = inr refl
    ... | just h rewrite known f t found with b | h
    ...   | true | true = inl refl
    ...   | true | false = inl refl
    ...   | false | true = inl refl
    ...   | false | false = inl refl
    ask-sound {k} f o (same t u) with t == u in eq
    ... | true rewrite ==-sound t u eq = inl (sym (==-refl (value X u)))
    ... | false with info k t | described f t | info k u | described f u
    ...   | unknown | _ | _ | _ = inr refl
    ...   | onlyTruth _ | _ | _ | _ = inr refl
    ...   | exactly _ | _ | unknown | _ = inr refl
    ...   | exactly _ | _ | onlyTruth _ | _ = inr refl
    ...   | exactly _ | p , _ | exactly _ | q , _ = inl (sym (cong₂ _==_ p q))
    ask-sound {k} f o (reads r w) with sourceOf k r in origin
    ... | nothing = inr refl
    ... | just v rewrite same-source f r origin with v == w
    ...   | true = inl refl
    ...   | false = inl refl
    ask-sound f o (pair _ _ _ _) = inr refl

    maybe-sound : ∀ {k} → Fits X k → ∀ fact → So (X ⊨ fact) → So (ask true k fact)
    maybe-sound f fact ok with ask-sound f true fact
    ... | inl eq = trans eq ok
    ... | inr open′ = open′

  surely-sound : ∀ {k} → Fits X k → ∀ fact → So (surely k fact) → So (X ⊨ fact)
  surely-sound f fact ok with ask-sound f false fact
  ... | inl eq = trans (sym eq) ok
  ... | inr open′ = clash ok open′

  possibly-sound : ∀ {k} → Fits X k → ∀ fact → So (X ⊨ fact) → So (possibly k fact)
  possibly-sound f fact@(reads r w) ok = ∧-intro (maybe-sound f fact ok)
    (met-mono (maybe-sound f) (mayRead r w) (readable (=?-sound (source X r) (just w) ok)))
  possibly-sound f fact@(truth _ _) = maybe-sound f fact
  possibly-sound f fact@(same _ _) = maybe-sound f fact
  possibly-sound f fact@(pair _ _ _ _) = maybe-sound f fact
